import path from 'node:path'
import { prepareSchema, type PreparedSchema } from '@/lib/model/schema/prepare'
import { shown } from '../folders'
import { locateCertificates } from './certificates'
import { locateDatabase, type Database } from './database'
import { loadEnvFiles } from './env-files'
import { findConfig, loadConfig, type LoadedConfig } from './inlay-config'
import { firstExisting } from './paths'
import { readPrismaConfig } from './prisma-config'
import { projectDatabase } from './project-database'
import { readSchemaFiles, usualSchemaPath } from './schema-files'

export interface ProjectOptions {
  database?: string
  schema?: string
  config?: string
}

/** All that the user's files and arguments say, before anything is connected. */
export interface Project {
  database: Database
  /** Absent when it is to be read from the database. */
  schema?: { label: string; prepared: PreparedSchema }
  config?: LoadedConfig
  migrationsFolder?: string
  /** The working folder's own, so that the editor there is to be told its names. */
  local?: boolean
}

/** Beside the schema's datasource or, as Prisma once had it for a folder of files, beside that folder. */
function migrationsBeside(location: string, schemaFolder: string): string | undefined {
  const folders = [schemaFolder, path.dirname(location)]
  return firstExisting(folders.map((folder) => path.resolve(folder, 'migrations')))
}

export async function findProject(
  options: ProjectOptions,
  load: (file: string) => Promise<LoadedConfig | undefined> = loadConfig,
): Promise<Project> {
  if (options.database === '') throw new Error('The database argument is empty.')
  // A database named on the command line may have nothing to do with the project in this folder.
  const given = options.database === undefined ? undefined : locateDatabase(options.database, ['.'])
  const prismaConfig = given ? undefined : await readPrismaConfig()
  const location = options.schema ?? (given ? undefined : (prismaConfig?.schema ?? usualSchemaPath()))
  const schema = location
    ? { label: shown(location), prepared: prepareSchema(readSchemaFiles(location)) }
    : undefined

  const schemaFolder = schema && path.dirname(schema.prepared.datasource.path)
  const folders = ['.', ...(schemaFolder ? [schemaFolder] : []), ...(given ? [] : ['prisma'])]
  loadEnvFiles(folders)

  // Above a folder of schema files is where Prisma once looked.
  const beside = schemaFolder ? [schemaFolder, path.dirname(schemaFolder)] : []
  const database = locateCertificates(given ?? projectDatabase(schema?.prepared, prismaConfig), [
    ...beside,
    prismaConfig?.folder ?? '.',
    'prisma',
  ])
  if (schema && schema.prepared.provider !== database.provider) {
    throw new Error(
      `The schema ${schema.label} is for ${schema.prepared.provider}, but ${database.label} is a ${database.provider} database.`,
    )
  }
  const configFile = options.config ?? findConfig(folders)
  const config = configFile ? await load(configFile) : undefined
  const usual = location && schemaFolder ? migrationsBeside(location, schemaFolder) : undefined
  return { database, schema, config, migrationsFolder: prismaConfig?.migrations ?? usual, local: true }
}
