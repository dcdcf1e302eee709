import { randomBytes } from 'node:crypto'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createEmptyDatabase, openRaw, providers } from '@/e2e/support'
import { introspect } from '@/lib/storage/introspect'

test.each(providers.filter((provider) => provider !== 'sqlite'))(
  'granted columns are served on %s, and the start says what is not',
  async (provider) => {
    const user = `inlay_test_${randomBytes(6).toString('hex')}`
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
    const server = await createEmptyDatabase(provider)
    await server.script(`CREATE USER ${user} ${provider === 'mysql' ? 'IDENTIFIED BY' : 'PASSWORD'} 'pass'`)
    onTestFinished(async () => {
      warn.mockRestore()
      await server.script(`DROP USER ${user}`).finally(server.drop)
    })
    await using app = await openRaw({
      provider,
      sql: `CREATE TABLE staff (id INT PRIMARY KEY, name VARCHAR(9), salary INT);
        CREATE TABLE visit (id INT PRIMARY KEY, page VARCHAR(9));
        CREATE TABLE inbox (id INT PRIMARY KEY);
        INSERT INTO staff VALUES (1, 'Ann', 5); INSERT INTO visit VALUES (1, 'home');
        GRANT SELECT (id, name), UPDATE (name) ON staff TO ${user};
        GRANT SELECT (page) ON visit TO ${user};
        GRANT INSERT ON inbox TO ${user}`,
      url: ({ url }) => Object.assign(new URL(url), { username: user, password: 'pass' }).href,
    })
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(/^Left out inbox: .*SELECT/),
      expect.stringMatching(/^Serving staff with the columns that are granted/),
      expect.stringMatching(/^Serving visit as a read-only list/),
    ])
    const saved = await app.api('PATCH', '/api/data/staff/1', { values: { name: 'Bo' } })
    expect(saved.body).toMatchObject({ values: { id: 1, name: 'Bo' } })
    expect(await app.sql('SELECT * FROM staff')).toEqual([{ id: 1, name: 'Bo', salary: 5 }])
    expect((await app.api('GET', '/api/data/visit')).body).toMatchObject({
      rows: [{ values: { page: 'home' } }],
    })
  },
)

test.runIf(providers.includes('postgresql'))(
  'a materialised view with no data says so until it is refreshed',
  async () => {
    await using app = await openRaw({
      provider: 'postgresql',
      sql: 'CREATE MATERIALIZED VIEW totals AS SELECT 1 AS total WITH NO DATA',
    })
    expect(await app.api('GET', '/api/data/totals')).toMatchObject({
      status: 422,
      body: { errors: [{ message: expect.stringContaining('has not been populated') }] },
    })
    await app.sql('REFRESH MATERIALIZED VIEW totals')
    expect((await app.api('GET', '/api/data/totals')).body.rows).toMatchObject([{ values: { total: 1 } }])
  },
)

describe.runIf(providers.includes('postgresql'))('PostgreSQL schemas', () => {
  const ordinary = `CREATE SCHEMA auth; CREATE SCHEMA sales;
    CREATE TABLE auth.users (id INT PRIMARY KEY);
    CREATE TABLE public.users (id INT PRIMARY KEY REFERENCES auth.users);
    CREATE TABLE sales.deal (id INT PRIMARY KEY);`
  const supabase = `${ordinary} CREATE SCHEMA storage; CREATE TABLE storage.objects (id INT PRIMARY KEY)`

  async function read(sql: string, query = '') {
    const database = await createEmptyDatabase('postgresql')
    onTestFinished(database.drop)
    await database.script(sql)
    const notes: string[] = []
    const { schema } = await introspect('postgresql', database.url + query, database.folder, (note) =>
      notes.push(note),
    )
    return { names: schema.tables.map(({ name }) => name), notes }
  }

  test('are all served in an ordinary database, whatever they are called', async () => {
    expect(await read(ordinary)).toEqual({ names: ['deal', 'auth_users', 'public_users'], notes: [] })
  })

  test("are left out where they are Supabase's own, with a word on how to get them", async () => {
    expect(await read(supabase)).toEqual({
      names: ['deal', 'users'],
      notes: [expect.stringMatching(/: auth, storage\. .*\?schemas=public,sales,auth$/)],
    })
    expect(await read(supabase, '?schemas=public,auth,slaes')).toEqual({
      names: ['auth_users', 'public_users'],
      notes: [expect.stringContaining('slaes')],
    })
    expect((await read(supabase, '?schema=storage')).names).toEqual(['objects'])
  })

  test("are left out where they are an extension's own", async () => {
    const { names, notes } = await read(
      `${ordinary} CREATE EXTENSION citext; ALTER EXTENSION citext ADD SCHEMA auth`,
    )
    expect(names).toEqual(['deal', 'users'])
    expect(notes).toEqual([expect.stringContaining(': auth.')])
  })
})
