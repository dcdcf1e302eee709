import path from 'node:path'
import { shown } from '../folders'
import { locateCertificates } from './certificates'
import { locateDatabase, type Database } from './database'
import { isFile, variablesIn } from './env-files'
import { urlVariables } from './project-database'
import type { ProjectSchema } from './schema-files'
import { searchFolders } from './search'
import { shellWord } from './shell-word'
import type { Source } from './source'
import type { Workspace } from './workspace'

/** Finds a database's certificates, and refuses one of another kind than the schema is for. */
export function fitted(database: Database, schema: ProjectSchema | undefined, configFolder = '.'): Database {
  if (schema && schema.prepared.provider !== database.provider) {
    throw new Error(
      `The schema ${schema.label} is for ${schema.prepared.provider}, but ${database.label} is a ${database.provider} database.`,
    )
  }
  const schemaFolder = schema && path.dirname(schema.prepared.datasource.path)
  // Above a folder of schema files is where Prisma once looked.
  const beside = schemaFolder ? [schemaFolder, path.dirname(schemaFolder)] : []
  return locateCertificates(database, [...beside, configFolder, 'prisma'])
}

/** Files that set a variable, yet are not read unless they are named. */
function filesThatSet(names: string[], { root, isSearchable }: Workspace): string[] {
  return (isSearchable ? searchFolders(root) : [root])
    .flatMap((folder) => ['.env', '.env.local', '.env.development'].map((name) => path.join(folder, name)))
    .filter((file) => isFile(file) && names.some((name) => variablesIn(file)[name]))
}

function noUrl({ schema, prismaConfig }: Source, workspace: Workspace): Error {
  const names = urlVariables(schema?.prepared, prismaConfig)
  const [file] = filesThatSet(names, workspace)
  const hint = file ? `\n${shown(file)} sets it. To use that: inlay --env-file ${shellWord(shown(file))}` : ''
  if (!schema) {
    return new Error(
      `There is no Prisma schema or DATABASE_URL here. Run inlay in a Prisma project, give it a SQLite file or a database URL, or try \`inlay demo\`.${hint}`,
    )
  }
  const inConfig = prismaConfig?.hasDatasource ? 'the variable that the Prisma config reads' : ''
  const variable = inConfig && names.length > 0 ? `${names.join(' or ')}, ${inConfig},` : inConfig || names[0]
  return new Error(
    `No database URL was found for ${schema.prepared.datasource.path}. Set ${variable ?? 'its url'} in the environment or in .env, or give the URL as an argument with --schema.${hint}`,
  )
}

/** A config that failed has not loaded the env files that it names, and their database may be the one it means. */
function refuseDoubt({ prismaConfig: config, url, folder, reach, all }: Source): void {
  const name = url?.variable
  if (!config?.failure || !name || reach === 'given' || process.env[name]) return
  const other = config.outline.envFiles
    .flatMap((file) => [folder, config.folder].map((base) => path.resolve(base, file)))
    .filter((file) => isFile(file) && !all.files.includes(file))
    .find((file) => (variablesIn(file)[name] ?? url.text) !== url.text)
  if (!other) return
  throw new Error(
    `${shown(config.file)} names ${shown(other)}, which sets ${name} differently, so it is not clear which database is meant. Mend the config, or choose a file with --env-file.`,
  )
}

function locate(source: Source): Database | undefined {
  const { url, folder, schema, prismaConfig } = source
  if (!url) return undefined
  // Prisma's own command would have run in the package.
  const folders = url.folders.flatMap((each) => (each === '.' ? [folder, '.'] : [each]))
  return fitted(locateDatabase(url.text, folders), schema, prismaConfig?.folder)
}

/** Throws the reason if the source leads to no database. */
export function databaseOf(source: Source, workspace: Workspace): Database {
  refuseDoubt(source)
  const database = locate(source)
  if (!database) throw noUrl(source, workspace)
  return database
}

export function databaseIfAny(source: Source): Database | undefined {
  try {
    return locate(source)
  } catch {
    return undefined
  }
}
