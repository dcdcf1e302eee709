import { existsSync, statSync } from 'node:fs'
import { copyFile, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises'
import path from 'node:path'
import { prepareSchema } from '@/lib/model/schema/prepare'
import demoConfig from '@/prisma/inlay.config'
import { ownFolder, packageFolder } from '../folders'
import { sqliteDatabase } from '../project/database'
import { withConfig, type Project } from '../project/find'
import type { LoadedConfig } from '../project/inlay-config'
import { locateHome, type ProjectOptions } from '../project/locate'
import { readLogo } from '../project/logo'
import { connectProject } from '../project/open'
import { readSchemaFiles } from '../project/schema-files'
import { bundleUi } from '../project/ui-bundle'
import { migrate } from './migrate'

const migrations = path.join(packageFolder, 'prisma/migrations')

const draftLifetime = 10 * 60_000

const removeIfClosed = (folder: string): Promise<void> =>
  rm(folder, { recursive: true, force: true }).catch(() => undefined)

/** The file gets its name only once it is whole, so an interrupted start leaves no half demo. */
async function createDemo(file: string, schema: Project['schema'], home: string): Promise<void> {
  console.log('Creating the demo database…')
  const folder = await mkdtemp(`${file}.partial-`)
  const draft = path.join(folder, path.basename(file))
  try {
    await writeFile(draft, '')
    const database = sqliteDatabase(draft)
    await migrate(database.url, migrations)
    const { seed } = await import('@/prisma/seed')
    const { db } = await connectProject({ database, schema, home })
    await db
      .transaction((session) => seed(session, path.join(ownFolder(home), 'files')))
      .finally(() => db.close())
    // libsql keeps the draft open until it is collected, and Windows neither renames nor deletes an open file.
    await copyFile(draft, `${draft}.copy`)
    if (!existsSync(file)) await rename(`${draft}.copy`, file)
  } finally {
    await removeIfClosed(folder)
  }
}

async function removeOldDrafts(file: string): Promise<void> {
  const names = await readdir(path.dirname(file))
  for (const name of names.filter((other) => other.startsWith(`${path.basename(file)}.partial-`))) {
    const folder = path.join(path.dirname(file), name)
    // A newer one may belong to a start that is under way.
    const changed = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0
    if (Date.now() - changed > draftLifetime) await removeIfClosed(folder)
  }
}

async function ownConfig(): Promise<LoadedConfig> {
  const { ui } = await bundleUi(path.join(packageFolder, 'prisma/inlay.ui.tsx'))
  return {
    label: "the demo's",
    value: demoConfig,
    logo: await readLogo(demoConfig, path.join(packageFolder, 'prisma')),
    ui,
  }
}

export async function demoProject(options: ProjectOptions = {}): Promise<Project> {
  const { home } = locateHome(options)
  const files = readSchemaFiles(path.join(packageFolder, 'prisma/schema.prisma'))
  const schema = { label: "the demo's", prepared: prepareSchema(files) }
  const config = options.config ? undefined : await ownConfig()
  const configPlaces = options.config ? [{ file: path.resolve(options.config), base: '.' }] : []
  const file = path.join(ownFolder(home), 'demo.sqlite')
  if (!existsSync(file)) await createDemo(file, schema, home)
  await removeOldDrafts(file)
  const database = sqliteDatabase(file)
  await migrate(database.url, migrations)
  return withConfig({
    database,
    schema,
    config,
    configPlaces,
    needsConfig: true,
    home,
    migrationsFolder: migrations,
  })
}
