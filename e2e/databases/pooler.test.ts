import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createDatabase, openDatabase, providers, type TestDatabase } from '@/e2e/support'
import { cacheFolder } from '@/e2e/support/folders'
import { canStartPooler, sessionStates, startPooler, throughPooler } from '@/e2e/support/pooler'
import { connect } from '@/lib/storage/database/connect'
import { introspect } from '@/lib/storage/introspect'
import { openStore } from '@/lib/storage/store/open'

const schemaText = `model Reading {
  id    Int       @id
  code  String?   @unique
  level Float?
  at    DateTime? @db.Timestamptz(3)
}`

const preferences = {
  TimeZone: 'Asia/Tokyo',
  DateStyle: 'SQL, DMY',
  IntervalStyle: 'iso_8601',
  bytea_output: 'escape',
  extra_float_digits: '0',
}

const forms = `SELECT '2021-02-01 00:00+00'::timestamptz::text AS at, '1 day 02:00'::interval::text AS span,
  '\\x00ff'::bytea::text AS bytes, (0.1::float8 + 0.2::float8)::text AS level`
const exact = [
  { at: '2021-02-01 00:00:00+00', span: '1 day 02:00:00', bytes: '\\x00ff', level: '0.30000000000000004' },
]

const routes = [
  { name: 'directly', pooled: false, query: '' },
  { name: 'through PgBouncer', pooled: true, query: '' },
  { name: 'through PgBouncer, with parameters', pooled: true, query: '?pgbouncer=true&schema=public' },
]

for (const { name, pooled, query } of routes)
  describe.runIf(pooled ? canStartPooler : providers.includes('postgresql'))(`PostgreSQL ${name}`, () => {
    let database: TestDatabase
    let pooler: Awaited<ReturnType<typeof startPooler>> | undefined
    let url: string
    let untouched: object
    let loaded: Awaited<ReturnType<typeof openDatabase>>

    beforeAll(async () => {
      database = await createDatabase('postgresql', schemaText)
      const name = new URL(database.url).pathname.slice(1)
      for (const [setting, value] of Object.entries(preferences))
        await database.script(`ALTER DATABASE ${name} SET ${setting} = '${value}'`)
      loaded = await openDatabase(database)
      await loaded.db.close()
      // With one connection to the server, the other client is sure to get the one that Inlay has used.
      pooler = pooled ? await startPooler(1) : undefined
      url = pooler ? throughPooler(database.url, pooler.port) : database.url
      untouched = await sessionStates(url)
    })
    afterAll(async () => {
      await pooler?.stop()
      await database.drop()
    })

    async function open(options = {}) {
      await database.script('TRUNCATE "Reading"')
      const limited = `${url}${query || '?'}&connection_limit=1`
      const db = await connect({ ...loaded, url: limited, querySeconds: 20, ...options })
      return Object.assign(db, {
        async [Symbol.asyncDispose]() {
          expect(await sessionStates(url)).toEqual(untouched)
          await db.close()
        },
      })
    }

    test('values are exact, in and out of a transaction, whatever the database prefers', async () => {
      await using db = await open()
      const row = { id: 1, level: 0.30000000000000004, at: '2021-02-01T00:00:00.000Z' }
      await db.createMany('Reading', [row], [])
      expect(await db.findMany('Reading', { select: Object.keys(row), where: row })).toEqual([row])
      expect(await db.client.reading.findFirst()).toMatchObject({ ...row, at: new Date(row.at) })
      expect(await db.client.$queryRawUnsafe(forms)).toEqual(exact)
      expect(await db.client.$queryRawUnsafe(`${forms};`)).toEqual(exact)
      expect(await db.transaction(({ client }) => client.$queryRawUnsafe(forms))).toEqual(exact)
    })

    test('a read-only run refuses every write, and leaves others free to write', async () => {
      await using db = await open({ readOnly: true })
      await expect(db.createMany('Reading', [{ id: 1 }], [])).rejects.toMatchObject({ kind: 'readOnly' })
      await expect(db.client.$executeRaw`INSERT INTO "Reading" (id) VALUES (1)`).rejects.toThrow('read-only')
      expect(await db.count('Reading', {})).toBe(0)
    })

    test('a slow statement is stopped, in and out of a transaction', async () => {
      await using db = await open({ querySeconds: 1 })
      const slow = (client) => client.$executeRaw`SELECT pg_sleep(${60})`
      await expect(slow(db.client)).rejects.toThrow('57014')
      await expect(db.transaction(({ client }) => slow(client))).rejects.toThrow('limits.querySeconds')
      expect(await db.count('Reading', {})).toBe(0)
    })

    test('a read that fails part way gives no rows, and the next is whole', async () => {
      await using db = await open()
      const read = (zeroAt) => db.client.$queryRaw`SELECT 1 / (${zeroAt} - n) FROM generate_series(1, 5000) n`
      await expect(read(4900)).rejects.toThrow('22012')
      expect(await read(0)).toHaveLength(5000)
    })

    test('no connection is given back inside a transaction', async () => {
      await using db = await open()
      await db.client.$executeRaw`BEGIN`
      await expect(db.client.$executeRawUnsafe('BEGIN; SELECT 1 / 0')).rejects.toThrow('22012')
      await db.client.$executeRaw`INSERT INTO "Reading" (id) VALUES (1)`
      expect(await database.sql('SELECT id FROM "Reading"')).toEqual([{ id: 1 }])
    })

    test('a script runs, and so does a statement that cannot share a transaction', async () => {
      await using db = await open()
      await db.client.$executeRawUnsafe(
        'INSERT INTO "Reading" (id) VALUES (1); INSERT INTO "Reading" (id) VALUES (2)',
      )
      await db.client.$executeRaw`VACUUM "Reading"`
      expect(await db.count('Reading', {})).toBe(2)
    })

    test('one connection is enough to name the field of a refusal', async () => {
      await using db = await open()
      const twins = [1, 2].map((id) => ({ id, code: 'a' }))
      await expect(db.createMany('Reading', twins, [])).rejects.toMatchObject({
        kind: 'unique',
        fields: ['code'],
      })
    })

    test('a transaction that goes on after a refusal stores nothing', async () => {
      await using db = await open()
      for (const after of [[], [{ id: 2 }]]) {
        const attempt = db.transaction(async (session) => {
          await session.createMany('Reading', [{ id: 1 }], [])
          await session.createMany('Reading', [{ id: 1 }], []).catch(() => undefined)
          if (after.length) await session.createMany('Reading', after, []).catch(() => undefined)
        })
        await expect(attempt).rejects.toThrow('An earlier step of this change failed')
      }
      expect(await db.count('Reading', {})).toBe(0)
    })

    test('a refusal within a savepoint loses only what came after it', async () => {
      await using db = await open()
      await db.transaction(async ({ client }) => {
        await client.reading.create({ data: { id: 1 } })
        const nested = client.$transaction(async (inner) => {
          await inner.$transaction((innermost) => innermost.reading.create({ data: { id: 2 } }))
          await inner.reading.create({ data: { id: 1 } })
        })
        await expect(nested).rejects.toMatchObject({ code: 'P2002' })
        await client.reading.create({ data: { id: 3 } })
        expect(await client.$queryRawUnsafe(forms)).toEqual(exact)
      })
      expect(await database.sql('SELECT id FROM "Reading" ORDER BY id')).toEqual([{ id: 1 }, { id: 3 }])
    })

    test("reading the schema and keeping Inlay's store leave nothing behind", async () => {
      const { schema } = await introspect('postgresql', url + query, cacheFolder)
      expect(schema.tables.map(({ dbName }) => dbName)).toEqual(['Reading'])
      const store = await openStore({ url })
      expect(await store.db.selectFrom('secret').selectAll().execute()).toHaveLength(2)
      await store.close()
      expect(await sessionStates(url)).toEqual(untouched)
    })
  })
