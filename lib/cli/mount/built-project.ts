import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import type { UiBundle } from '@/lib/model/config/custom'
import type { Logo } from '@/lib/model/config/look'
import type { UrlSetting } from '@/lib/model/schema/prepare'
import type { Schema } from '@/lib/model/schema/types'

/** What `inlay build` found out, as `project.json` keeps it. Paths are relative to the app's folder. */
export interface BuiltProject {
  schema: Schema
  /** The schema was read from the database. */
  introspected: boolean
  /** The generated client's file in the build. */
  client: string
  ui?: UiBundle
  /** `named` is the path as the config gives it. */
  logo?: { named: string; image: Logo }
  configFolder: string
  /** The first of these that is set is the database's URL. */
  url: UrlSetting[]
  /** Where the relative path of a SQLite file or a certificate may start. */
  folders: string[]
  home: string
  configBase: string
  hasMigrations: boolean
  /** Each file or folder that the build depends on, with its digest. */
  sources: Record<string, string>
}

export const projectFile = (build: string): string => path.join(build, 'project.json')

export const readBuiltProject = (build: string): BuiltProject =>
  JSON.parse(readFileSync(projectFile(build), 'utf8'))

const isSchemaOrMigration = /(\.prisma|migration\.sql)$/

/** Of a file's content, or of which schema files and migrations a folder has. Empty for what does not exist. */
export function digestOf(source: string): string {
  const stats = statSync(source, { throwIfNoEntry: false })
  if (!stats) return ''
  const content = stats.isDirectory()
    ? readdirSync(source, { recursive: true, encoding: 'utf8' })
        .filter((name) => isSchemaOrMigration.test(name))
        .sort()
        .join('\n')
    : readFileSync(source)
  return createHash('sha256').update(content).digest('hex').slice(0, 16)
}

/** A source that is no longer what the build was made from. */
export function changedSource({ sources }: Pick<BuiltProject, 'sources'>, app: string): string | undefined {
  return Object.keys(sources).find((source) => digestOf(path.resolve(app, source)) !== sources[source])
}

/** A build lies in `.inlay/` in the app's folder. */
export const appOf = (build: string): string => path.resolve(build, '../..')
