import { realpathSync } from 'node:fs'
import path from 'node:path'
import { peekAtManifest } from './manifest'
import { prismaConfigIn } from './prisma-config'
import { withSiblings } from './schema-files'
import { datasourceFiles, searchFolders } from './search'
import { readSource, type Reading, type Source } from './source'
import { packageOf } from './workspace'

/** One of a workspace's schemas, with its source, or else with the reason why it cannot be read. */
export type Candidate = { location: string } & (
  { source: Source; error?: undefined } | { source?: undefined; error: unknown }
)

/** Every schema in the workspace: those that a package names, and then the rest. */
export async function findCandidates(reading: Reading): Promise<Candidate[]> {
  const { workspace } = reading
  const folders = workspace.isSearchable ? searchFolders(workspace.root) : []
  const found = new Map<string, Candidate>()
  // The deepest first, so that of two configs which name one schema, its own package's is taken.
  for (const folder of folders
    .filter((each) => prismaConfigIn(each) || peekAtManifest(each).prisma)
    .reverse()) {
    const source = await readSource(folder, reading).catch(() => undefined)
    if (!source?.schema?.location) continue
    const file = realpathSync(source.schema.prepared.datasource.path)
    if (!found.has(file)) found.set(file, { location: source.schema.location, source })
  }
  const named = [...found.values()].map(({ source }) => source?.folder)
  for (const file of datasourceFiles(folders)) {
    const folder = packageOf(workspace, file) ?? workspace.root
    // A package that names its schema has thereby said that any other is not in use.
    if (found.has(realpathSync(file)) || (folder !== workspace.root && named.includes(folder))) continue
    const isInSchemaFolder = path.basename(path.dirname(file)) === 'schema'
    const prefersFolder = isInSchemaFolder || !!prismaConfigIn(folder)
    const location = path.dirname(file) === folder ? withSiblings(file) : withSiblings(file, prefersFolder)
    const outcome = await readSource(folder, { ...reading, schema: location }).then(
      (source) => ({ source }),
      (error: unknown) => ({ error }),
    )
    found.set(realpathSync(file), { location, ...outcome })
  }
  return [...found.values()].sort((a, b) => (a.location < b.location ? -1 : 1))
}
