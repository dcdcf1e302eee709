import { existsSync } from 'node:fs'
import { mkdtemp, rename, rm, writeFile } from 'node:fs/promises'
import path from 'node:path'
import { prepareSchema } from '@/lib/schema/prepare'
import demoConfig from '@/prisma/inlay.config'
import { ownFolder, packageFolder } from '../folders'
import { sqliteDatabase } from '../project/database'
import type { Project } from '../project/find'
import { loadConfig } from '../project/inlay-config'
import { connectProject } from '../project/open'
import { readSchemaFiles } from '../project/schema-files'
import { migrate } from './migrate'

const migrations = path.join(packageFolder, 'prisma/migrations')

/** The file gets its name only once it is whole, so an interrupted start leaves no half demo. */
async function createDemo(file: string, schema: Project['schema']): Promise<void> {
  console.log('Creating the demo database…')
  const folder = await mkdtemp(`${file}.partial-`)
  const draft = path.join(folder, path.basename(file))
  try {
    await writeFile(draft, '')
    const database = sqliteDatabase(draft)
    await migrate(database.url, migrations)
    const { seed } = await import('@/prisma/seed')
    const { db } = await connectProject({ database, schema })
    await db
      .transaction((session) => seed(session, path.join(ownFolder(), 'files')))
      .finally(() => db.close())
    if (!existsSync(file)) await rename(draft, file)
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

export async function demoProject(configFile?: string): Promise<Project> {
  const files = readSchemaFiles(path.join(packageFolder, 'prisma/schema.prisma'))
  const schema = { label: "the demo's", prepared: prepareSchema(files) }
  const config = configFile ? await loadConfig(configFile) : { label: "the demo's", value: demoConfig }
  const file = path.join(ownFolder(), 'demo.sqlite')
  if (!existsSync(file)) await createDemo(file, schema)
  const database = sqliteDatabase(file)
  await migrate(database.url, migrations)
  return { database, schema, config, migrationsFolder: migrations }
}
