import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { appOf, readBuiltProject, type BuiltProject } from '@/lib/cli/mount/built-project'
import type { Mounted } from '@/lib/cli/mount/options'
import { locateCertificates } from '@/lib/cli/project/certificates'
import { isProxyUrl, locateDatabase, type Database } from '@/lib/cli/project/database'
import type { Project } from '@/lib/cli/project/find'
import { readLogo } from '@/lib/cli/project/logo'
import { closeProject, openProject } from '@/lib/cli/project/open'
import { signInMethods } from '@/lib/features/accounts/sign-in/methods'
import { fileFieldsOf } from '@/lib/model/entities/file-fields'
import type { ServedInlay } from '@/lib/server/inlay'

function databaseOf({ url, folders, schema }: BuiltProject, app: string, given?: string): Database {
  const found = url.flatMap((setting) => ('env' in setting ? process.env[setting.env] : setting.value) || [])
  const text = given || (found.find((each) => !isProxyUrl(each)) ?? found[0])
  if (!text) {
    const variables = url.flatMap((setting) => ('env' in setting ? [`set ${setting.env}, or `] : []))
    throw new Error(`There is no database URL: ${variables[0] ?? ''}give "database" to mount() in the route.`)
  }
  const places = folders.map((folder) => path.resolve(app, folder))
  const database = locateCertificates(locateDatabase(text, places), places)
  if (database.provider === schema.provider) return database
  throw new Error(
    `Inlay was built for ${schema.provider}, but ${database.label} is a ${database.provider} database.`,
  )
}

/** The next `next build` empties that folder. */
const isInOutput = (folder: string): boolean => /[\\/]\.next[\\/]standalone([\\/]|$)/.test(folder)

function checkUploadsLast({ config: { files }, model }: ServedInlay, base: string): void {
  const folder = path.resolve(base, files?.folder ?? '.')
  if (!files?.s3 && !model.readOnly && fileFieldsOf(model).length > 0 && isInOutput(folder))
    throw new Error(
      'Uploads would be kept in .next/standalone, and lost at the next build. Set files.s3, or an absolute files.folder.',
    )
}

/** Connects what `inlay build` has left in a folder. It generates nothing. */
export async function openBuilt(build: string, mounted: Mounted): Promise<ServedInlay> {
  const built = readBuiltProject(build)
  const app = appOf(build)
  // Of a workspace, only the app may have been deployed.
  const near = (folder: string): string => [path.resolve(app, folder)].find(existsSync) ?? app
  const isLogoBuilt = built.logo?.named === Object(Object(mounted.config).brand).logo
  const logo = isLogoBuilt ? built.logo?.image : await readLogo(mounted.config, near(built.configFolder))
  const project: Project = {
    database: databaseOf(built, app, mounted.database),
    built: {
      schema: built.schema,
      generated: createRequire(import.meta.url)(path.join(build, built.client)),
      introspected: built.introspected,
    },
    config: { label: 'the config', value: mounted.config, ui: built.ui, logo },
    migrationsFolder: built.hasMigrations ? path.join(build, 'migrations') : undefined,
    local: mounted.isDevelopment,
    home: near(built.home),
    configBase: near(built.configBase),
  }
  if (!process.env.INLAY_STORE_URL && isInOutput(app))
    throw new Error(
      'Accounts and history would be kept in .next/standalone, and lost at the next build. Set INLAY_STORE_URL to a PostgreSQL URL.',
    )
  const inlay = await openProject(project, mounted.readOnly)
  try {
    checkUploadsLast(inlay, near(built.configBase))
  } catch (error) {
    await closeProject(inlay)
    throw error
  }
  return { ...inlay, signIn: signInMethods(inlay) }
}
