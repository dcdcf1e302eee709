import { withoutPasswords } from '@/lib/storage/log/scrub'
import type { ProjectOptions } from '../project/find'
import { checkProject } from './findings'

const item = (text: string): string => `  - ${text.replace(/\n\s*/g, '\n    ')}`

/** Prints every problem, and gives whether there was none. */
export async function runCheck(options: ProjectOptions): Promise<boolean> {
  const { project, problems, notes } = await checkProject(options)
  const sections = Object.entries(problems).filter(([, found]) => found.length > 0)
  const count = sections.flatMap(([, found]) => found).length
  const checked = [project.database.label, project.schema?.label, project.config?.label].filter(Boolean)
  const verdict = count === 0 ? 'No problems' : count === 1 ? '1 problem' : `${count} problems`
  const paragraphs = [
    ...sections.map(([heading, found]) => [heading, ...found.map(item)].join('\n')),
    ...(notes.length > 0 ? [['Notes', ...notes.map(item)].join('\n')] : []),
    `${verdict} in ${checked.join(', ')}`,
  ]
  console.log(withoutPasswords(paragraphs.join('\n\n')))
  return count === 0
}
