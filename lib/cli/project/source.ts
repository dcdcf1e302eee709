import path from 'node:path'
import { envFilesIn, withEnvFiles, type Variables } from './env-files'
import { foldersUpTo } from './paths'
import { readPrismaConfig, type PrismaConfig } from './prisma-config'
import { projectUrl, type NamedUrl } from './project-database'
import { loadSchema, usualSchemaPath, type ProjectSchema } from './schema-files'
import type { Workspace } from './workspace'

/** What one folder's Prisma files say. */
export interface Source {
  folder: string
  prismaConfig?: PrismaConfig
  schema?: ProjectSchema
  url?: NamedUrl
  /** Which env files it took to find the URL: `--env-file`, the folder's own, or those further off too. */
  reach: 'given' | 'near' | 'far'
  /** With the folder's own env files. */
  near: Variables
  /** With those further off too. */
  all: Variables
}

export interface Reading {
  workspace: Workspace
  /** The environment and `--env-file`. */
  given: Variables
  /** The same, and whatever else goes before the folder's own files. */
  before?: Variables
  /** A schema to take in place of the folder's. */
  schema?: string
}

const count = ({ values }: Variables): number =>
  Object.values(values).filter((value) => value !== undefined).length

/** The config runs before `.env` is loaded: one that loads `.env.local` must get the database that Prisma gets. */
async function configAndEnv(folder: string, before: Variables): ReturnType<typeof readPrismaConfig> {
  const first = await readPrismaConfig(folder, before)
  const variables = withEnvFiles(first.variables, envFilesIn([folder]))
  return count(variables) > count(first.variables)
    ? readPrismaConfig(folder, variables)
    : { ...first, variables }
}

/**
 * Looks for the URL with ever more env files, and keeps the first that it finds. So a file further off may fill a
 * gap, but cannot lead to another database, as its DIRECT_URL would under `DIRECT_URL ?? DATABASE_URL`.
 */
export async function readSource(folder: string, reading: Reading): Promise<Source> {
  const { workspace, given, before = given } = reading
  const { config, variables } = await configAndEnv(folder, before)
  const location = reading.schema ?? config?.schema ?? usualSchemaPath(folder, !!config?.failure)
  const schema = location === undefined ? undefined : loadSchema(path.resolve(location))
  const schemaFolder = schema ? path.resolve(path.dirname(schema.prepared.datasource.path)) : folder
  const near = withEnvFiles(variables, envFilesIn([schemaFolder, path.join(folder, 'prisma')]))
  const above = [workspace.here, schemaFolder, folder].flatMap((each) => foldersUpTo(workspace.top, each))
  const all = withEnvFiles(
    near,
    envFilesIn([...above.filter((each) => each !== workspace.top), workspace.top]),
  )

  const attempt = (reach: Source['reach'], { values }: Variables, prismaConfig?: PrismaConfig): Source => {
    const url = projectUrl(schema?.prepared, prismaConfig, values)
    return { folder, prismaConfig, schema, url, reach, near, all }
  }
  if (given.files.length > 0) {
    const alone = attempt('given', given, (await readPrismaConfig(folder, given, true)).config)
    if (alone.url && (alone.url.by !== 'habit' || !config?.hasDatasource))
      return { ...alone, all: { ...all, values: { ...all.values, ...given.values } } }
  }
  const nearby = attempt('near', near, config)
  if (nearby.url && !config?.failure) return nearby
  const again = count(all) > count(variables) ? (await readPrismaConfig(folder, all)).config : config
  // A config may have failed only for want of a variable.
  if (nearby.url && again?.failure) return nearby
  const far = attempt('far', all, again)
  return far.schema || !again?.schema
    ? far
    : readSource(folder, { ...reading, before: all, schema: again.schema })
}
