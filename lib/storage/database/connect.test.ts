import { createServer } from 'node:net'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openFixture, providers, type OpenFixture } from '@/e2e/support'
import { connect } from './connect'

async function closedPort() {
  const server = createServer()
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return String(port)
}

describe.each(providers.filter((provider) => provider !== 'sqlite'))('connecting to %s', (provider) => {
  let app: OpenFixture
  beforeAll(async () => void (app = await openFixture({ fixture: 'values', provider })))
  afterAll(() => app.close())

  const open = (parts = {}) =>
    connect({
      schema: app.schema,
      generated: app.generated,
      url: Object.assign(new URL(app.url), parts).href,
    })

  test('an unreachable server is named, without the password', async () => {
    const port = await closedPort()
    const error = await open({ hostname: '127.0.0.1', port, password: 'hunter2' }).catch((thrown) => thrown)
    expect(error.message).toMatch(new RegExp(`^Cannot reach \\w+ at 127.0.0.1:${port}\\.`))
    expect(error.stack + JSON.stringify(error)).not.toContain('hunter2')
  })

  test('a missing database is named', async () => {
    await expect(open({ pathname: 'inlay_test_absent' })).rejects.toThrow(
      'has no database "inlay_test_absent"',
    )
  })

  test('a refused login is named', async () => {
    await expect(open({ username: 'inlay_test_nobody', password: 'hunter2' })).rejects.toThrow(
      /refused the user "inlay_test_nobody"\. Check the user name and password\.$/,
    )
  })

  test('a certificate that cannot be verified is refused', async () => {
    await expect(open({ search: 'sslmode=verify-full&sslaccept=strict' })).rejects.toThrow(
      'No secure connection',
    )
  })

  test('a malformed URL is not repeated', async () => {
    const url = `${provider}://me:hunter/2#@127.0.0.1/shop`
    const error = await connect({ schema: app.schema, generated: app.generated, url }).catch(
      (thrown) => thrown,
    )
    expect(error.message).toContain('not valid')
    expect(error.message).not.toContain('hunter')
  })

  test.runIf(provider === 'postgresql')("the database's own zone and date style move nothing", async () => {
    const name = new URL(app.url).pathname.slice(1)
    await app.script(
      `ALTER DATABASE ${name} SET TimeZone = 'Asia/Tokyo'; ALTER DATABASE ${name} SET DateStyle = 'SQL, DMY'`,
    )
    await app.sql(
      `INSERT INTO "Sample" (precise, at, day) VALUES ('2021-02-01 00:00+00', '2021-02-01 00:00', '2021-02-01')`,
    )
    const db = await open({ search: 'options=-c%20TimeZone%3DAsia/Tokyo' })
    const at = '2021-02-01T00:00:00.000Z'
    const row = { precise: at, at, day: '2021-02-01' }
    expect(await db.findMany('Sample', { select: Object.keys(row), where: row })).toEqual([row])
    expect((await db.client.sample.findFirst()).precise).toEqual(new Date(at))
    await db.close()
  })

  test.runIf(provider === 'postgresql')('?schema= chooses the schema', async () => {
    await app.script('CREATE SCHEMA "Other"; CREATE TABLE "Other"."Sample" (LIKE "Sample" INCLUDING ALL)')
    const db = await open({ search: 'schema=Other' })
    await db.createMany('Sample', [{ id: 5, whole: 7 }], [])
    await expect(db.createMany('Sample', [{ id: 5 }], [])).rejects.toMatchObject({ fields: ['id'] })
    await db.close()
    expect(await app.sql('SELECT whole FROM "Other"."Sample"')).toEqual([{ whole: 7 }])
  })

  test.runIf(provider === 'mysql')('every connection is strict, in UTC and read committed', async () => {
    const [settings] = await app.db.transaction(
      ({ client }) => client.$queryRaw`SELECT CONCAT_WS(' ', @@time_zone, @@sql_mode) AS text`,
    )
    expect(settings.text).toMatch(/^\+00:00 .*STRICT_ALL_TABLES/)
    await app.db.transaction(async (session) => {
      const before = await session.count('Sample', {})
      await app.sql('INSERT INTO Sample () VALUES ()')
      expect(await session.count('Sample', {})).toBe(before + 1)
    })
  })
})

test.runIf(providers.includes('postgresql'))('tables of one name in several schemas stay apart', async () => {
  const app = await openFixture({
    provider: 'postgresql',
    schemaText: `
      datasource db {
        provider = "postgresql"
        schemas  = ["shop", "auth"]
      }
      model Customer {
        id       Int       @id
        name     String    @db.Citext
        accounts Account[]
        @@map("people")
        @@schema("shop")
      }
      model Account {
        id        Int        @id
        login     String     @unique
        customers Customer[]
        @@map("people")
        @@schema("auth")
      }`,
    ddl: `CREATE EXTENSION citext; CREATE SCHEMA shop; CREATE SCHEMA auth;
      CREATE TABLE shop.people (id int PRIMARY KEY, name citext NOT NULL);
      CREATE TABLE auth.people (id int PRIMARY KEY, login text NOT NULL UNIQUE);
      CREATE TABLE auth."_AccountToCustomer" ("A" int REFERENCES auth.people, "B" int REFERENCES shop.people, PRIMARY KEY ("A", "B"))`,
  })
  try {
    await app.db.createMany('Customer', [{ id: 1, name: 'Élan' }], ['name'])
    await app.db.createMany('Account', [{ id: 2, login: 'a' }], [])
    await app.db.addLinks('Customer', 'accounts', [[{ id: 1 }, { id: 2 }]])
    const where = { name: { $contains: 'éLA', in: ['ÉLAN', 'x'] }, accounts: { some: { login: 'a' } } }
    expect(await app.db.findMany('Customer', { select: ['name'], where, lock: true })).toEqual([
      { name: 'Élan' },
    ])
    await expect(app.db.createMany('Account', [{ id: 3, login: 'a' }], [])).rejects.toMatchObject({
      fields: ['login'],
    })
  } finally {
    await app.close()
  }
})
