import { statSync } from 'node:fs'
import path from 'node:path'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { createEmptyDatabase, providers } from '@/e2e/support'
import { formatVersion, steps } from './format'
import { openStore } from './open'

describe.each(providers.filter((provider) => provider !== 'mysql'))('a store on %s', (provider) => {
  let database, place, opened
  const open = async () => {
    const store = await openStore(place)
    opened.push(store)
    return store
  }
  beforeEach(async () => {
    database = await createEmptyDatabase(provider)
    place =
      provider === 'sqlite' ? { file: path.join(database.folder, 'store.sqlite') } : { url: database.url }
    opened = []
  })
  afterEach(async () => {
    for (const store of opened) await store.close()
    await database.drop()
  })

  test('is made once when several servers start together, and gives them the same secrets', async () => {
    const stores = await Promise.all([open(), open(), open()])
    for (const { secrets } of [...stores, await open()]) expect(secrets).toEqual(stores[0].secrets)
    expect(stores[0].secrets.keys).toHaveLength(32)
    expect(await stores[0].db.selectFrom('inlay_migration').selectAll().execute()).toHaveLength(steps.length)
  })

  test('is refused when a newer Inlay has migrated it', async () => {
    const { db } = await open()
    await db
      .insertInto('inlay_migration')
      .values({ name: 'later', format: formatVersion + 1 })
      .execute()
    await expect(open()).rejects.toThrow(`has format ${formatVersion + 1}, from a newer Inlay`)
  })

  test('keeps large numbers, counts changes, and rolls a failed transaction back', async () => {
    const { db } = await open()
    const row = { key: 'é', count: 1, endsAt: 2 ** 50 }
    await db.insertInto('attempt').values(row).execute()
    const failing = db.transaction().execute(async (transaction) => {
      await transaction.updateTable('attempt').set({ count: 2 }).execute()
      await transaction.insertInto('attempt').values(row).execute()
    })
    await expect(failing).rejects.toThrow(/unique/i)
    await expect(db.insertInto('attempt').values(row).returningAll().execute()).rejects.toThrow(/unique/i)
    expect(await db.selectFrom('attempt').selectAll().limit(5).execute()).toEqual([row])
    expect((await db.deleteFrom('attempt').executeTakeFirst()).numDeletedRows).toBe(1n)
  })

  test.runIf(provider === 'sqlite')('can be read by its owner alone', async () => {
    await open()
    for (const file of [place.file, `${place.file}-wal`]) expect(statSync(file).mode & 0o077).toBe(0)
  })

  test.runIf(provider === 'postgresql')(
    "stays out of a schema that holds someone else's tables",
    async () => {
      await database.script('CREATE TABLE orders (id int)')
      await expect(openStore({ url: `${database.url}?schema=public` })).rejects.toThrow(
        /not Inlay's.*"orders"/,
      )
      await open()
      const tables = await database.sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`)
      expect(tables).toEqual([{ tablename: 'orders' }])
    },
  )
})

test('a store that cannot be opened says why', async () => {
  await expect(openStore({ file: '/no/such/folder/store.sqlite' })).rejects.toThrow(/cannot write there/)
  await expect(openStore({ url: 'mysql://host/name' })).rejects.toThrow(/must be a PostgreSQL URL/)
})
