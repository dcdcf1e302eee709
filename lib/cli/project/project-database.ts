import path from 'node:path'
import type { PreparedSchema, UrlSetting } from '@/lib/model/schema/prepare'
import { isProxyUrl, locateDatabase, type Database } from './database'
import type { PrismaConfig } from './prisma-config'

function valueOf(setting: UrlSetting | undefined): string | undefined {
  return setting && ('env' in setting ? process.env[setting.env] : setting.value)
}

/** `url` is the database that the application uses, so `directUrl` only stands in for it. */
function usable(url: string | undefined, directUrl: string | undefined): string | undefined {
  return url && !isProxyUrl(url) ? url : directUrl || url
}

/** The database that the project's own files name. */
export function projectDatabase(
  schema: PreparedSchema | undefined,
  config: PrismaConfig | undefined,
): Database {
  const datasource = schema?.datasource
  const schemaFolder = path.dirname(datasource?.path ?? '.')
  const above = path.basename(schemaFolder) === 'schema' ? [path.dirname(schemaFolder)] : []
  // Prisma 5 and 6 take a SQLite path from the schema's folder, or from the one above a `schema` folder.
  // Prisma 7, whose schemas have no URL, takes it from its config's, and its adapters from the working directory.
  const folders = [
    ...(datasource?.url ? [schemaFolder, ...above] : []),
    ...(config ? [config.folder, '.'] : []),
  ]
  const inSchema = datasource?.url && usable(valueOf(datasource.url), valueOf(datasource.directUrl))
  const url = usable(config?.url, config?.directUrl) || inSchema
  if (url) return locateDatabase(url, folders)

  // A project that names its own variable may use this one for another database.
  const usual = datasource?.url || config?.hasDatasource ? undefined : process.env.DATABASE_URL
  if (usual) return locateDatabase(usual, ['.', schemaFolder])

  if (!datasource) {
    throw new Error(
      'There is no Prisma schema or DATABASE_URL here. Run inlay in a Prisma project, give it a SQLite file or a database URL, or try `inlay demo`.',
    )
  }
  const usualVariable = config?.hasDatasource ? 'the variable that the Prisma config reads' : 'DATABASE_URL'
  const variable = datasource.url && 'env' in datasource.url ? datasource.url.env : usualVariable
  throw new Error(
    `No database URL was found for ${datasource.path}. Set ${variable} in the environment or in .env, or give the URL as an argument.`,
  )
}
