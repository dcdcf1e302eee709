import { createInterface } from 'node:readline/promises'
import { shown } from '../folders'
import type { Candidate } from './candidates'
import { isSameDatabase, type Database } from './database'
import { isPackage, peekAtManifest } from './manifest'
import { foldersUpTo } from './paths'
import { shellWord } from './shell-word'
import { databaseIfAny } from './source-database'
import type { Workspace } from './workspace'

export interface Choice {
  candidate: Candidate
  /** Why it was taken without asking. */
  reason?: string
  isAsked?: boolean
}

/** `own` is the database that the working folder's own variables lead to. */
export function evidentChoice(
  candidates: Candidate[],
  { here, root }: Workspace,
  own?: Database,
): Choice | undefined {
  const packageHere = foldersUpTo(root, here).find(isPackage)
  const { dependencies, devDependencies } =
    packageHere && packageHere !== root ? peekAtManifest(packageHere) : {}
  const used = Object.keys({ ...dependencies, ...devDependencies })
  const databaseOf = ({ source }: Candidate): Database | undefined => source && databaseIfAny(source)
  const signs: [string, (candidate: Candidate) => unknown][] = [
    ['in this package', ({ source }) => packageHere !== root && source?.folder === packageHere],
    ['whose database URL is set', databaseOf],
    [
      'that this package depends on',
      ({ source }) => source && used.includes(peekAtManifest(source.folder).name ?? ''),
    ],
    ['for the database that DATABASE_URL names', (candidate) => isSameDatabase(own, databaseOf(candidate))],
  ]
  for (const [reason, holds] of signs) {
    const [candidate, ...others] = candidates.filter(holds)
    if (candidate && others.length === 0) return { candidate, reason: `the only one ${reason}` }
  }
  return undefined
}

/** With `--schema`, the working folder's DATABASE_URL would come before the package's Prisma config. */
export function commandFor({ location, source }: Candidate, command: string, own?: Database): string {
  const isOverruled = own && source?.prismaConfig && !isSameDatabase(own, databaseIfAny(source))
  return isOverruled
    ? `cd ${shellWord(shown(source.folder))} && ${command}`
    : `${command} --schema ${shellWord(shown(location))}`
}

export interface Terminal {
  input: NodeJS.ReadableStream
  output: NodeJS.WritableStream
}

export function ownTerminal(): Terminal | undefined {
  const { stdin: input, stderr: output, env } = process
  return input.isTTY && output.isTTY && !env.CI ? { input, output } : undefined
}

export async function askWhich(candidates: Candidate[], { input, output }: Terminal): Promise<Candidate> {
  const width = Math.max(...candidates.map(({ location }) => shown(location).length))
  const lines = candidates.map(({ location, source }, at) => {
    const database = source ? (databaseIfAny(source)?.label ?? 'no database URL') : 'cannot be read'
    return `  ${at + 1}  ${shown(location).padEnd(width)}  ${database}\n`
  })
  output.write(`There are ${candidates.length} Prisma schemas here:\n${lines.join('')}`)
  const terminal = createInterface({ input, output, prompt: `Which one? (1-${candidates.length}) ` })
  try {
    terminal.prompt()
    for await (const answer of terminal) {
      const chosen = /^\d+$/.test(answer.trim()) && candidates[Number(answer) - 1]
      if (chosen) return chosen
      terminal.prompt()
    }
    throw new Error('No schema was chosen.')
  } finally {
    terminal.close()
  }
}
