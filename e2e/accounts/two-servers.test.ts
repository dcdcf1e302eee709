import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { providers } from '@/e2e/support'
import { serveTwo, type TwoServers } from './two-servers'

describe.runIf(providers.includes('postgresql'))('two servers with one store', () => {
  let two: TwoServers
  beforeAll(async () => {
    two = await serveTwo()
  })
  afterAll(() => two.close())

  const statuses = (clients) => Promise.all(clients.map((client) => client.statusOf('/api/model')))

  test('a sign-in made on one works on the other, and ends on both', async () => {
    const { on } = await two.member('viewer')
    expect(await statuses([...on, ...two.anyone])).toEqual([200, 200, 401, 401])
    await on[1].call('DELETE', '/api/session')
    expect(await statuses(on)).toEqual([401, 401])
  })

  test('an account removed on one is gone from the other, with its token', async () => {
    const [admin, member] = [await two.member('admin'), await two.member('editor')]
    const { secret } = (await member.on[0].call('POST', '/api/tokens', { name: 'Script' })).body
    const elsewhere = [member.on[1], two.anyone[1].withToken(secret)]
    expect(await statuses(elsewhere)).toEqual([200, 200])
    const { accounts } = (await admin.on[1].call('GET', '/api/accounts')).body
    expect(accounts.find(({ id }) => id === member.id)).toMatchObject({
      sessions: 1,
      tokens: 1,
      hasPassword: true,
    })
    await admin.on[0].call('DELETE', `/api/accounts/${member.id}`)
    expect(await statuses(elsewhere)).toEqual([401, 401])
  })

  test('of two edits to one field, one is a conflict', async () => {
    const { on } = await two.member('editor')
    const { key } = (await on[0].call('POST', '/api/data/Author', { values: { name: 'Ursula' } })).body
    const replies = await Promise.all(
      on.map((client, index) =>
        client.call('PATCH', `/api/data/Author/${key}`, {
          values: { name: `Edit ${index}` },
          base: { name: 'Ursula' },
        }),
      ),
    )
    const outcomes = replies.map(({ status }) => status)
    expect(outcomes.toSorted()).toEqual([200, 409])
    expect(await two.sql('SELECT "name" FROM "Author" WHERE "id" = ?', [key])).toEqual([
      { name: `Edit ${outcomes.indexOf(200)}` },
    ])
  })

  test('a save on one is in the history of both, and only one of them undoes it', async () => {
    const { on, id } = await two.member('editor')
    const { key } = (await on[0].call('POST', '/api/data/Author', { values: { name: 'Octavia' } })).body
    const { entry } = (
      await on[1].call('PATCH', `/api/data/Author/${key}?refs=1`, { values: { name: 'Butler' } })
    ).body
    for (const client of on) {
      const { entries } = (await client.call('GET', `/api/history?entity=Author&key=${key}`)).body
      expect(entries).toMatchObject([{ id: entry, user: { id } }, { counts: [{ action: 'create' }] }])
    }
    const replies = await Promise.all(on.map((client) => client.call('POST', `/api/history/${entry}/undo`)))
    expect(replies.map(({ status }) => status).toSorted()).toEqual([200, 409])
    expect(await two.sql('SELECT "name" FROM "Author" WHERE "id" = ?', [key])).toEqual([{ name: 'Octavia' }])
  })

  test('a request sent to both under one key is saved once, for each user', async () => {
    const keys = []
    for (const { on } of [await two.member('editor'), await two.member('editor')]) {
      const replies = await Promise.all(
        [...on, ...on].map((client) =>
          client
            .withHeaders({ 'idempotency-key': 'shared' })
            .call('POST', '/api/data/Author', { values: { name: 'Twice' } }),
        ),
      )
      expect(replies.map(({ status }) => status)).toEqual([201, 201, 201, 201])
      keys.push(...new Set(replies.map(({ body }) => body.key)))
    }
    const stored = await two.sql(`SELECT "id" FROM "Author" WHERE "name" = 'Twice' ORDER BY "id"`)
    expect(stored.map(({ id }) => String(id))).toEqual(keys)
    expect(keys).toHaveLength(2)
  })

  test('failed attempts add up across them', async () => {
    const { email } = await two.member('viewer')
    for (let index = 0; index < 10; index++) await two.anyone[index % 2].attempt(email, 'a wrong guess')
    for (const client of two.anyone) expect((await client.attempt(email)).status).toBe(429)
  })

  test('two admins cannot demote each other', async () => {
    await two.store.db.deleteFrom('account').execute()
    const admins = [await two.member('admin'), await two.member('admin')]
    await Promise.all(
      admins.map(({ on }, index) =>
        on[index].call('PATCH', `/api/accounts/${admins[1 - index].id}`, { role: 'viewer' }),
      ),
    )
    const roles = await two.store.db.selectFrom('account').select('role').orderBy('role').execute()
    expect(roles).toEqual([{ role: 'admin' }, { role: 'viewer' }])
  })

  test("the user's database gets no table", async () => {
    const tables = await two.sql(
      "SELECT tablename FROM pg_tables WHERE schemaname !~ '^(pg_|information)' ORDER BY 1",
    )
    expect(tables).toEqual([{ tablename: 'Author' }, { tablename: 'Book' }])
  })

  test('while the store fails nobody gets in, and afterwards sign-ins still hold', async () => {
    const { on } = await two.member('viewer')
    const others = 'datname = current_database() AND pid <> pg_backend_pid()'
    await two.storeDatabase.script('ALTER SCHEMA inlay RENAME TO away')
    await two.storeDatabase.script(
      `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE ${others}`,
    )
    expect(await statuses(on)).toEqual([503, 503])
    expect(await statuses(two.anyone)).toEqual([401, 401])
    await two.storeDatabase.script('ALTER SCHEMA away RENAME TO inlay')
    expect(await statuses(on)).toEqual([200, 200])
  })
})
