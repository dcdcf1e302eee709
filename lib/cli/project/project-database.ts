import path from 'node:path'
import type { PreparedSchema, UrlSetting } from '@/lib/model/schema/prepare'
import { isProxyUrl } from './database'
import type { Env } from './env-files'
import type { PrismaConfig } from './prisma-config'

export interface NamedUrl {
  text: string
  /** Where a relative SQLite path may start. */
  folders: string[]
  /** `habit` is DATABASE_URL where nothing names it, and `text` what a config that failed would have read. */
  by: 'config' | 'schema' | 'text' | 'habit'
  variable?: string
}

type Found = Pick<NamedUrl, 'text' | 'variable'>

function valueOf(setting: UrlSetting | undefined, env: Env): Found | undefined {
  if (!setting) return undefined
  const [text, variable] = 'env' in setting ? [env[setting.env], setting.env] : [setting.value]
  return text ? { text, variable } : undefined
}

/** `url` is the database that the application uses, so `directUrl` only stands in for it. */
function usable(url: Found | undefined, directUrl: Found | undefined): Found | undefined {
  return url && !isProxyUrl(url.text) ? url : (directUrl ?? url)
}

/** The URL that the project's own files name. */
export function projectUrl(
  schema: PreparedSchema | undefined,
  config: PrismaConfig | undefined,
  env: Env,
): NamedUrl | undefined {
  const datasource = schema?.datasource
  const schemaFolder = path.dirname(datasource?.path ?? '.')
  const above = path.basename(schemaFolder) === 'schema' ? [path.dirname(schemaFolder)] : []
  // Prisma 5 and 6 take a SQLite path from the schema's folder, or from the one above a `schema` folder.
  // Prisma 7, whose schemas have no URL, takes it from its config's, and its adapters from the working directory.
  const folders = [
    ...(datasource?.url ? [schemaFolder, ...above] : []),
    ...(config ? [config.folder, '.'] : []),
  ]
  const computed = (text?: string): Found | undefined =>
    text ? { text, variable: config?.outline.variables.find((name) => env[name] === text) } : undefined
  const inConfig = usable(computed(config?.url), computed(config?.directUrl))
  if (inConfig) return { ...inConfig, folders, by: 'config' }

  const inText = config?.failure && config.outline.url?.map((each) => valueOf(each, env)).find(Boolean)
  if (inText) return { ...inText, folders, by: 'text' }

  const inSchema = datasource?.url && usable(valueOf(datasource.url, env), valueOf(datasource.directUrl, env))
  if (inSchema) return { ...inSchema, folders, by: 'schema' }

  // A project that names its own variable may use this one for another database.
  const usual = datasource?.url || config?.hasDatasource ? undefined : valueOf({ env: 'DATABASE_URL' }, env)
  return usual && { ...usual, folders: [...folders, '.', schemaFolder], by: 'habit' }
}

/** The variables that may hold the project's URL, as far as its files show. */
export function urlVariables(schema: PreparedSchema | undefined, config: PrismaConfig | undefined): string[] {
  const settings = [...(config?.outline.url ?? []), schema?.datasource.url]
  const names = settings.flatMap((setting) => (setting && 'env' in setting ? [setting.env] : []))
  if (config?.hasDatasource && !config.outline.url)
    return [...names, ...config.outline.variables.filter((name) => /URL|URI|DSN/i.test(name))]
  return settings.some(Boolean) ? [...new Set(names)] : ['DATABASE_URL']
}
