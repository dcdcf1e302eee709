import path from 'node:path'
import type { ConnectOptions } from '@/lib/storage/database/connect'
import { configPlace, type ConfigPlace } from './config-places'
import type { Database } from './database'
import { loadConfig, type LoadedConfig } from './inlay-config'
import { locateProject, printNotes, type Layout, type ProjectOptions } from './locate'
import { firstExisting } from './paths'
import type { ProjectSchema } from './schema-files'

export type { ProjectOptions }

/** All that the user's files and arguments say, before anything is connected. */
export interface Project {
  database: Database
  /** Absent when it is to be read from the database. */
  schema?: ProjectSchema
  /** It was searched for, while the database is the working folder's own. */
  isSchemaDoubtful?: boolean
  /** Made beforehand by `inlay build`, in place of `schema`. */
  built?: Pick<ConnectOptions, 'schema' | 'generated' | 'introspected'>
  config?: LoadedConfig
  migrationsFolder?: string
  /** The working folder's own, so that the editor there is to be told its names. */
  local?: boolean
  /** The folder that holds `.inlay/`. By default, the working one. */
  home?: string
  /** Where the config is or may come to be. */
  configPlaces?: ConfigPlace[]
  /** Where a relative `files.folder` starts. By default, at the working folder. */
  configBase?: string
  /** The config was named, so it must exist. */
  needsConfig?: boolean
  envFiles?: string[]
  prismaConfigFile?: string
}

/** Beside the schema's datasource or, as Prisma once had it for a folder of files, beside that folder. */
function migrationsBeside({ location, prepared }: ProjectSchema): string | undefined {
  const folders = [prepared.datasource.path, location ?? ''].map((each) => path.dirname(each))
  return firstExisting(folders.map((folder) => path.resolve(folder, 'migrations')))
}

export const migrationsOf = ({ schema, prismaConfig }: Layout): string | undefined =>
  prismaConfig?.migrations ?? (schema && migrationsBeside(schema))

/** A project without its config. Throws if it has no database. */
export function projectOf(layout: Layout): Project {
  const { schema, prismaConfig, home, configPlaces, envFiles } = layout
  return {
    database: layout.database(),
    schema,
    migrationsFolder: migrationsOf(layout),
    local: true,
    isSchemaDoubtful: layout.isSchemaDoubtful,
    home,
    configPlaces,
    envFiles,
    prismaConfigFile: prismaConfig?.failure ? undefined : prismaConfig?.file,
  }
}

export type ConfigLoader = (file: string) => Promise<LoadedConfig | undefined>

/** Adds the config as it is now, if there is one. */
export async function withConfig(project: Project, load: ConfigLoader = loadConfig): Promise<Project> {
  const { configPlaces = [], needsConfig } = project
  if (configPlaces.length === 0) return project
  const place = needsConfig ? configPlaces[0] : configPlace(configPlaces)
  return { ...project, config: place && (await load(place.file)), configBase: place?.base }
}

/** `command` is what the user typed, for a message that shows how to choose a schema. */
export async function findProject(
  options: ProjectOptions,
  load: ConfigLoader = loadConfig,
  command?: string,
): Promise<Project> {
  const layout = await locateProject(options, { command })
  printNotes(layout)
  return withConfig({ ...projectOf(layout), needsConfig: !!options.config }, load)
}
