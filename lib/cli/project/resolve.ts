import { messageOf } from '../failure'
import { shown } from '../folders'
import { findCandidates, type Candidate } from './candidates'
import { askWhich, commandFor, evidentChoice, type Choice, type Terminal } from './choose'
import { isSameDatabase, type Database } from './database'
import { foldersUpTo } from './paths'
import { prismaConfigIn } from './prisma-config'
import { urlVariables } from './project-database'
import { usualSchemaPath } from './schema-files'
import { readSource, type Reading, type Source } from './source'
import { databaseIfAny } from './source-database'
import { packageOf } from './workspace'

export interface Asking {
  /** The command as it was typed, for a message that shows how to repeat it. */
  command: string
  terminal?: Terminal
  /** With several schemas and no way to tell, goes on with none. */
  needsNoSchema?: boolean
}

export interface Resolution {
  source: Source
  /** The schema was not the working folder's own, and was not given. */
  wasSearched: boolean
  /** The database was named by the working folder, and so may not be this schema's. */
  isSchemaDoubtful?: boolean
  notes: string[]
}

/** The database of the working folder's own files, which nothing found elsewhere may change. */
const ownDatabase = (own: Source): Database | undefined =>
  own.reach === 'near' ? databaseIfAny(own) : undefined

/** A schema that was given from outside its package, whose Prisma config may know the URL. */
async function withOwnPackage(own: Source, reading: Reading, { command }: Asking): Promise<Resolution> {
  const kept = { source: own, wasSearched: false, notes: [] }
  const location = own.schema?.location
  const folder = location && packageOf(reading.workspace, location)
  const isSettled = own.url && own.url.by !== 'habit' && own.reach !== 'far'
  if (!location || !folder || folder === own.folder || isSettled) return kept
  const source = await readSource(folder, { ...reading, before: own.near, schema: location })
  const [database, named] = [ownDatabase(own), databaseIfAny(source)]
  if (!database || isSameDatabase(database, named)) return { ...kept, source }
  if (!source.prismaConfig) return kept
  const note = `${shown(source.prismaConfig.file)} leads to ${named?.label ?? 'no database'}, but with --schema, DATABASE_URL comes first. To go by that config: ${commandFor({ location, source }, command, database)}`
  return { ...kept, notes: [note] }
}

/** A folder above the working one that is a Prisma project itself, as the root is whose config names a schema. */
async function enclosing(reading: Reading): Promise<Candidate | undefined> {
  const { here, root } = reading.workspace
  for (const folder of foldersUpTo(root, here).slice(1)) {
    const source =
      prismaConfigIn(folder) || usualSchemaPath(folder) ? await readSource(folder, reading) : undefined
    if (source?.schema?.location) return { location: source.schema.location, source }
  }
  return undefined
}

async function choose(
  own: Source,
  reading: Reading,
  asking: Asking,
): Promise<[Choice, string[]] | undefined> {
  const above = await enclosing(reading)
  const candidates = above ? [above] : await findCandidates(reading)
  const [first] = candidates
  if (!first) return undefined
  if (candidates.length === 1) return [{ candidate: first }, []]
  const database = ownDatabase(own)
  const commands = (some: Candidate[]): string =>
    some.map((each) => `\n  ${commandFor(each, asking.command, database)}`).join('')
  const evident = evidentChoice(
    candidates,
    reading.workspace,
    own.reach === 'far' ? undefined : databaseIfAny(own),
  )
  if (evident) {
    const others = candidates.filter((each) => each !== evident.candidate)
    const note = `Of ${candidates.length} schemas, ${shown(evident.candidate.location)} is ${evident.reason}. For another:${commands(others)}`
    return [evident, [note]]
  }
  if (asking.needsNoSchema) return undefined
  if (!asking.terminal)
    throw new Error(`There are ${candidates.length} Prisma schemas here. Choose one:${commands(candidates)}`)
  const candidate = await askWhich(candidates, asking.terminal)
  return [{ candidate, isAsked: true }, [`To skip the question:${commands([candidate])}`]]
}

/** Keeps the working folder's own database, with the schema if that is meant for the same variable. */
function reconciled(own: Source, database: Database, candidate: Candidate, command: string): Resolution {
  const { source, location, error } = candidate
  const named = source && databaseIfAny(source)
  if (source && isSameDatabase(database, named)) return { source, wasSearched: true, notes: [] }
  const variable = own.url?.variable ?? 'the URL here'
  const schema = source?.schema?.prepared
  if (
    source &&
    schema?.provider === database.provider &&
    urlVariables(schema, source.prismaConfig).includes(variable)
  ) {
    const note = `Using ${database.label}, which ${variable} names from here. Prisma, run in ${shown(source.folder)}, ${named ? `would use ${named.label}` : 'may use another'}.`
    const url = own.url && { ...own.url, folders: [own.folder] }
    return { source: { ...source, url }, wasSearched: true, notes: [note] }
  }
  const why = source
    ? `it ${named ? `is for ${named.label}` : `needs ${urlVariables(schema, source.prismaConfig).join(' or ')}`}, and ${variable} names ${database.label}. To use it: ${commandFor(candidate, command, database)}`
    : messageOf(error)
  return { source: own, wasSearched: false, notes: [`${shown(location)} is not used: ${why}`] }
}

/** Takes the working folder's schema, or else searches its workspace for one. */
export async function resolveSource(reading: Reading, asking: Asking): Promise<Resolution> {
  const own = await readSource(reading.workspace.here, reading)
  if (own.schema) return withOwnPackage(own, reading, asking)
  const chosen = await choose(own, { ...reading, before: own.near }, asking)
  if (!chosen) return { source: own, wasSearched: false, notes: [] }
  const [{ candidate, isAsked }, notes] = chosen
  const database = isAsked ? undefined : ownDatabase(own)
  if (database) {
    const result = reconciled(own, database, candidate, asking.command)
    return {
      ...result,
      isSchemaDoubtful: result.wasSearched,
      notes: [...(result.wasSearched ? notes : []), ...result.notes],
    }
  }
  if (!candidate.source) throw candidate.error
  return { source: candidate.source, wasSearched: true, notes }
}
