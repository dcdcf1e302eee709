import { pathToFileURL } from 'node:url'
import { createInlay } from '@/lib/server/inlay'
import { openStore } from '@/lib/storage/store/open'
import { createFixture, type FixtureOptions } from './fixture'
import { openDatabase } from './open-database'

export type OpenFixture = Awaited<ReturnType<typeof openFixture>>

/** Inlay on a new database, in this process. `config` replaces the fixture's own. */
export async function openFixture(options: FixtureOptions & { config?: unknown }) {
  const { readOnly = false } = options
  const { database, configPath } = await createFixture(options)
  const opened = await openDatabase(database, readOnly)
  const store = await openStore({ file: ':memory:' }, database.url)
  const close = async () => {
    await store.close()
    await opened.db.close()
    await database.drop()
  }
  try {
    const config =
      options.config ?? (configPath ? (await import(pathToFileURL(configPath).href)).default : {})
    const inlay = createInlay({ schema: opened.schema, db: opened.db, store, config, readOnly })
    return { ...database, ...opened, inlay, close }
  } catch (error) {
    await close()
    throw error
  }
}
