import path from 'node:path'
import type { PreparedSchema, UrlSetting } from '@/lib/schema/prepare'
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
  const fromConfig = usable(config?.url, config?.directUrl)
  // Prisma 7 takes a SQLite path from its config's folder, and its adapters from the working directory.
  if (config && fromConfig) return locateDatabase(fromConfig, [config.folder, '.'])

  const datasource = schema?.datasource
  const schemaFolder = path.dirname(datasource?.path ?? '.')
  if (datasource?.url) {
    const url = usable(valueOf(datasource.url), valueOf(datasource.directUrl))
    // Prisma 5 and 6 take it from the schema's folder, or from the one above a `schema` folder.
    const above = path.basename(schemaFolder) === 'schema' ? [path.dirname(schemaFolder)] : []
    if (url) return locateDatabase(url, [schemaFolder, ...above])
  } else if (process.env.DATABASE_URL) {
    return locateDatabase(process.env.DATABASE_URL, ['.', schemaFolder])
  }

  if (!datasource) {
    throw new Error(
      'There is no Prisma schema or DATABASE_URL here. Run inlay in a Prisma project, give it a SQLite file or a database URL, or try `inlay demo`.',
    )
  }
  const variable = datasource.url && 'env' in datasource.url ? datasource.url.env : 'DATABASE_URL'
  throw new Error(
    `No database URL was found for ${datasource.path}. Set ${variable} in the environment or in .env, or give the URL as an argument.`,
  )
}
