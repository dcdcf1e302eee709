import path from 'node:path'
import { withoutPasswords } from '@/lib/storage/log/scrub'
import { shown } from '../folders'
import { ownTerminal } from './choose'
import { configPlaces, placesIn, type ConfigPlace } from './config-places'
import { locateDatabase, type Database } from './database'
import { applyVariables, envFilesIn, givenVariables, withEnvFiles, type Variables } from './env-files'
import { findHome, hasStore } from './home'
import { foldersUpTo } from './paths'
import type { PrismaConfig } from './prisma-config'
import { resolveSource, type Asking } from './resolve'
import { loadSchema, withSiblings, type ProjectSchema } from './schema-files'
import { datasourceFiles, searchFolders } from './search'
import { shellWord } from './shell-word'
import { databaseIfAny, databaseOf, fitted } from './source-database'
import { configNotes, urlNotes } from './source-notes'
import { findWorkspace, packageOf, type Workspace } from './workspace'

export interface ProjectOptions {
  database?: string
  schema?: string
  config?: string
  envFile?: string[]
}

/** Where a project's parts lie. Finding them needs no database, and does not run Inlay's config. */
export interface Layout {
  /** Throws the reason if there is none. */
  database(): Database
  schema?: ProjectSchema
  isSchemaDoubtful?: boolean
  prismaConfig?: PrismaConfig
  /** The schema's package, or else the working folder. */
  folder: string
  /** The folder that holds `.inlay/`. */
  home: string
  configPlaces: ConfigPlace[]
  envFiles: string[]
  /** Each choice that the user might not expect. */
  notes: string[]
}

const unknownToDatabase = 'Prisma-level defaults such as cuid() and @updatedAt are then not applied.'

/** A `.env` further off must not turn a folder away from the store that it has. */
function settleVariables(near: Variables, all: Variables, home: string): string[] {
  const own = withEnvFiles(near, envFilesIn([home, path.join(home, 'prisma')]))
  const { INLAY_STORE_URL, INLAY_STORE_SCOPE } = own.values
  const whole = withEnvFiles(all, own.files)
  applyVariables({
    ...whole,
    values: { ...whole.values, ...(hasStore(home) && { INLAY_STORE_URL, INLAY_STORE_SCOPE }) },
  })
  return whole.files
}

/** For a command that looks for no schema: sets the variables, and finds the store that the others use. */
export function locateHome(
  options: ProjectOptions,
  workspace: Workspace = findWorkspace(),
  schema?: ProjectSchema,
): Pick<Layout, 'home' | 'envFiles' | 'notes'> {
  const { here, top } = workspace
  const beside = schema ? [path.dirname(schema.prepared.datasource.path)] : []
  const near = withEnvFiles(givenVariables(options.envFile), envFilesIn([here, ...beside, 'prisma']))
  const { home, notes } = findHome(workspace, schema?.location && packageOf(workspace, schema.location), here)
  const all = withEnvFiles(near, envFilesIn([home, ...foldersUpTo(top, here)]))
  return { home, notes, envFiles: settleVariables(near, all, home) }
}

/** A database named on the command line may have nothing to do with the project in this folder. */
function aroundDatabase(given: string, options: ProjectOptions, workspace: Workspace): Layout {
  if (given === '') throw new Error('The database argument is empty.')
  const database = locateDatabase(given, ['.'])
  const { here, isSearchable } = workspace
  const schema = options.schema ? loadSchema(path.resolve(options.schema)) : undefined
  const { notes, ...place } = locateHome(options, workspace, schema)
  const owner = schema?.location && packageOf(workspace, schema.location)
  const [unused] = schema
    ? []
    : datasourceFiles(isSearchable ? searchFolders(here) : [here, path.resolve('prisma')])
  if (unused) {
    notes.push(
      `The schema is read from the database, since that was named. ${unknownToDatabase} To use a schema, add it: --schema ${shellWord(shown(withSiblings(unused)))}`,
    )
  }
  const beside = schema ? [path.dirname(schema.prepared.datasource.path)] : []
  return {
    ...place,
    database: () => fitted(database, schema),
    schema,
    folder: owner ?? here,
    configPlaces: [...placesIn(here, [here, ...beside]), ...(owner ? placesIn(owner, [owner]) : [])],
    notes,
  }
}

async function aroundSchema(options: ProjectOptions, workspace: Workspace, asking: Asking): Promise<Layout> {
  const given = givenVariables(options.envFile)
  const { source, wasSearched, isSchemaDoubtful, notes } = await resolveSource(
    { workspace, given, schema: options.schema },
    asking,
  )
  const { schema, prismaConfig } = source
  const owner =
    schema?.location && (packageOf(workspace, schema.location) ?? (wasSearched ? source.folder : undefined))
  const { here, root } = workspace
  const fresh = wasSearched ? source.folder : schema || !asking.needsNoSchema ? here : root
  const found = findHome(workspace, owner, fresh)
  const config = configPlaces(workspace, schema, owner, wasSearched)
  const database = databaseIfAny(source)
  const introspecting = `${notes.length > 0 ? 'So' : 'No Prisma schema was found, so'} the schema is read from the database. ${unknownToDatabase} To use a schema, give --schema.`
  // These compare with the environment, so they come before it is changed.
  const said = [...configNotes(source, database), ...notes, ...urlNotes(source, given.files)]
  const outcome = settle(() => databaseOf(source, workspace))
  return {
    database: outcome,
    isSchemaDoubtful,
    schema,
    prismaConfig,
    folder: owner ?? here,
    home: found.home,
    configPlaces: config.places,
    envFiles: settleVariables(source.near, source.all, found.home),
    notes: [
      ...said,
      ...(!schema && database ? [introspecting] : []),
      ...(options.config ? [] : config.notes),
      ...found.notes,
    ],
  }
}

/** Works a value out now, and keeps its failure for whoever needs the value. */
function settle<T>(work: () => T): () => T {
  try {
    const value = work()
    return () => value
  } catch (error) {
    return () => {
      throw error
    }
  }
}

/** Finds the project from the working folder, and adds the variables of its env files to the environment. */
export async function locateProject(options: ProjectOptions, asking: Partial<Asking> = {}): Promise<Layout> {
  const workspace = findWorkspace()
  const repeated = (options.envFile ?? [])
    .map((file) => ` --env-file ${shellWord(path.resolve(file))}`)
    .join('')
  const command = `${asking.command ?? 'inlay'}${repeated}`
  const layout =
    options.database === undefined
      ? await aroundSchema(options, workspace, { terminal: ownTerminal(), ...asking, command })
      : aroundDatabase(options.database, options, workspace)
  return options.config
    ? { ...layout, configPlaces: [{ file: path.resolve(options.config), base: workspace.here }] }
    : layout
}

/** Accounts can be managed whatever state the schema is in. */
export function locateAccounts(options: ProjectOptions): Promise<Pick<Layout, 'home' | 'configPlaces'>> {
  return locateProject(options, { needsNoSchema: true }).catch(() => {
    const { home } = locateHome(options)
    const beside = options.schema ? [options.schema.replace(/[^/\\]+\.prisma$/, '')] : []
    return { home, configPlaces: placesIn('.', ['.', ...beside, 'prisma', home]) }
  })
}

export function printNotes({ notes }: Pick<Layout, 'notes'>): void {
  for (const note of notes)
    console.warn(`inlay: warning: ${withoutPasswords(note).replace(/ ?\n */g, '\n  ')}`)
}
