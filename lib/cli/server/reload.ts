import { setTimeout } from 'node:timers/promises'
import type { Reloads } from '@/lib/server/reloads'
import { withoutPasswords } from '@/lib/storage/log/scrub'
import { messageOf } from '../failure'
import { withConfig, type Project } from '../project/find'
import { loadConfig } from '../project/inlay-config'
import { loadSchema, prismaFilesIn, type ProjectSchema } from '../project/schema-files'
import { FileWatch } from './file-watch'

const lookMs = 300

export interface Reloading {
  reloads: Reloads
  /** As it was when the config first ran. The web app has set its own since. */
  nodeEnv?: string
  /** Serves the changed project, or throws and leaves the old one serving. */
  swap(project: Project): Promise<void>
  signal: AbortSignal
}

function filesOf({ location }: Partial<ProjectSchema> = {}): string[] {
  if (!location) return []
  try {
    return prismaFilesIn(location)
  } catch {
    // It is one file, or gone for now.
    return [location]
  }
}

/** A reload never leads to another database. */
function reread(old: ProjectSchema | undefined): ProjectSchema | undefined {
  if (!old?.location) return old
  const schema = loadSchema(old.location)
  const [before, after] = [old, schema].map(({ prepared: { provider, datasource } }) =>
    JSON.stringify([provider, datasource.url, datasource.directUrl]),
  )
  if (before !== after)
    throw new Error(`The datasource in ${schema.label} has changed. Restart Inlay to use it.`)
  return schema
}

export const canChange = ({ schema, configPlaces = [] }: Project): boolean =>
  !!schema?.location || configPlaces.length > 0

/** Loads the project again after each change to its schema, its config or a file that the config imports. */
export async function keepReloading(
  project: Project,
  { reloads, nodeEnv, swap, signal }: Reloading,
): Promise<void> {
  const places = (project.configPlaces ?? []).map(({ file }) => file)
  let sources = new Set(project.config?.sources)
  const watch = new FileWatch()
  const hasChanged = (): boolean => watch.hasChanged([...places, ...sources, ...filesOf(project.schema)])
  const pause = (): Promise<void> => setTimeout(lookMs, undefined, { ref: false })

  async function reload(): Promise<void> {
    const { version } = reloads.status
    const read = new Set<string>()
    try {
      const changed = await withConfig({ ...project, schema: reread(project.schema) }, (file) =>
        loadConfig(file, { sources: read, env: { NODE_ENV: nodeEnv } }),
      )
      await swap(changed)
      sources = read
      const labels = [changed.schema?.label, changed.config?.label ?? 'no config']
      console.log(`Reloaded, with ${labels.filter(Boolean).join(' and ')}.`)
      reloads.announce({ version: version + 1 })
    } catch (error) {
      sources = new Set([...sources, ...read])
      const problem = withoutPasswords(messageOf(error))
      console.error(`inlay: ${problem}\nThe last working config and schema are still being served.`)
      reloads.announce({ version, problem })
    }
  }

  while (!signal.aborted) {
    if (hasChanged()) {
      // An editor or git may be half way through its files.
      do await pause()
      while (hasChanged())
      if (!signal.aborted) await reload()
    }
    await pause()
  }
}
