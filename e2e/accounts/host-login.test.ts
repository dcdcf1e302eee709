import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { providers } from '@/e2e/support'
import { openRaw, type OpenRaw } from '@/e2e/support/open-raw'
import { addAccount } from '@/lib/features/accounts/manage'
import { createToken } from '@/lib/features/accounts/tokens'
import { checkConfig } from '@/lib/model/checks/check'
import { mounted, origin, through } from './hosted'

const sql = `
  CREATE TABLE "Note" (id INTEGER PRIMARY KEY, "tenantId" INTEGER, title VARCHAR(50), "ownerId" VARCHAR(50));
  CREATE TABLE "Tag" (id INTEGER PRIMARY KEY, "tenantId" INTEGER);
  CREATE TABLE "Post" (id INTEGER PRIMARY KEY, "tagId" INTEGER);
  INSERT INTO "Note" VALUES (1, 1, 'one', NULL), (2, 2, 'two', NULL), (3, NULL, 'nobody', NULL);
  INSERT INTO "Tag" VALUES (1, 1), (2, 2)`
const schemaText = `
model Note {
  id Int @id
  tenantId Int?
  title String?
  ownerId String?
}
model Tag {
  id Int @id
  tenantId Int?
  posts Post[]
}
model Post {
  id Int @id
  tagId Int?
  tag Tag? @relation(fields: [tagId], references: [id])
}`

const byHeader = ({ headers }) => JSON.parse(headers.get('x-user') ?? 'null')
let answer = byHeader
const ofTenant = ({ user }) => ({ tenantId: user.claims.tenantId })
const config = {
  signIn: { user: (request) => answer(request), url: '/login?next={next}' },
  limits: { signInSeconds: 1 },
  dashboard: { tags: { type: 'count', entity: 'Tag', where: ofTenant } },
  entities: {
    Note: {
      access: { read: (scope) => scope.user.claims.everywhere === true || ofTenant(scope) },
      fields: { tenantId: { default: ({ user }) => user.claims.tenantId } },
      on: { beforeCreate: ({ set, user }) => set({ ownerId: user.id }) },
    },
    Post: {
      relations: { tag: { choices: { where: ofTenant } } },
      on: { afterCreate: (event) => event.db.tag.deleteMany({ where: ofTenant(event) }) },
    },
  },
}

const member = (id, tenantId, role = 'admin') => ({ id, name: `User ${id}`, role, claims: { tenantId } })
const keysOf = ({ body }) => body.rows?.map(({ key }) => key) ?? []

let lines: string[]
let sink
beforeEach(() => {
  lines = []
  sink = globalThis.inlayLog.sink
  globalThis.inlayLog.sink = (_level, message, fields) => lines.push(`${message} ${JSON.stringify(fields)}`)
})
afterEach(() => {
  answer = byHeader
  globalThis.inlayLog.sink = sink
})

describe.each(providers)('claims on %s', (provider) => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider, sql, schemaText, config })))
  afterAll(() => app.close())
  const as = (user) => through(app.inlay, { 'x-user': JSON.stringify(user) })

  test.each([[undefined], [null]])('a claim of %s reaches no row', async (tenantId) => {
    const call = as(member('x', tenantId))
    expect(keysOf(await call('GET', '/api/data/Note'))).toEqual([])
    expect((await call('GET', '/api/data/Note/3')).status).toBe(404)
    expect(keysOf(await call('GET', '/api/data/Tag?where.is=tags'))).toEqual([])
    const choices = async (caller) => JSON.stringify((await caller('GET', '/api/choices/Post/tag')).body)
    expect(await choices(call)).not.toContain('"key"')
    expect((await choices(as(member('a', 1)))).match(/"key":"\d"/g)).toEqual(['"key":"1"'])
    const refused = await call('POST', '/api/data/Post', { values: { id: 1 } })
    expect([refused.status, refused.body.errors[0].message]).toEqual([
      403,
      expect.stringContaining('"tenantId"'),
    ])
    expect([await app.sql('SELECT * FROM "Post"'), (await app.sql('SELECT * FROM "Tag"')).length]).toEqual([
      [],
      2,
    ])
  })

  test('rules, defaults and listeners keep a tenant to its rows', async () => {
    const call = as(member(7, 1))
    expect(keysOf(await call('GET', '/api/data/Note'))).toEqual(['1'])
    expect((await call('POST', '/api/data/Note', { values: { id: 4, title: 'new' } })).status).toBe(201)
    expect((await call('POST', '/api/data/Note', { values: { id: 5, tenantId: 2 } })).status).toBe(403)
    expect((await call('PATCH', '/api/data/Note/1', { values: { tenantId: 2 } })).status).toBe(403)
    expect((await call('DELETE', '/api/data/Note/2')).status).toBe(404)
    expect(await app.sql('SELECT "tenantId", "ownerId" FROM "Note" WHERE id <> 3 ORDER BY id')).toEqual([
      { tenantId: 1, ownerId: null },
      { tenantId: 2, ownerId: null },
      { tenantId: 1, ownerId: '7' },
    ])
    expect((await call('POST', '/api/data/Post', { values: { id: 1 } })).status).toBe(201)
    expect(await app.sql('SELECT id FROM "Tag"')).toEqual([{ id: 2 }])
  })
})

describe('the host’s login', () => {
  let app: OpenRaw
  let account
  beforeAll(async () => {
    app = await openRaw({ provider: 'sqlite', sql, schemaText, config })
    account = await addAccount(app.inlay, { email: 'ana@example.com', role: 'admin', password: 'a long one' })
  })
  afterAll(() => app.close())
  const as = (user, headers = {}) => through(app.inlay, { 'x-user': JSON.stringify(user), ...headers })

  test('signed out, a page leads to the login, and there is no local user, password or token', async () => {
    const { secret } = await createToken(app.inlay.store, account.id, { name: 'Old' })
    for (const site of [mounted, { exposed: false, basePath: '/admin', proxies: 0 }]) {
      const call = through(app.inlay, { authorization: `Bearer ${secret}` }, site)
      expect((await call('GET', '/api/data/Note')).status).toBe(401)
      expect(
        (await call('POST', '/api/session', { email: account.email, password: 'a long one' })).status,
      ).toBe(401)
      for (const page of ['/Note?q=a', '/-/sign-in?next=%2FNote%3Fq%3Da'])
        expect((await call('GET', page)).headers.get('location')).toBe('/login?next=%2Fadmin%2FNote%3Fq%3Da')
    }
  })

  test('an admin has no accounts to manage, and the browser is told no claim', async () => {
    const call = as(member('a', 1))
    const routes = [
      'GET /api/accounts',
      'POST /api/accounts',
      'POST /api/tokens',
      'POST /api/password',
      'POST /api/session',
      'GET /api/oidc',
    ]
    for (const [method, address] of routes.map((route) => route.split(' ')))
      expect((await call(method, address)).status, address).toBe(404)
    expect((await call('GET', '/api/session')).body).toEqual({
      id: 'a',
      email: 'host:a',
      name: 'User a',
      role: 'admin',
      admin: true,
      local: false,
      standing: expect.any(String),
      hosted: true,
    })
  })

  const fine = member('a', 1)
  test.each([
    ['throws', () => JSON.parse('{'), 503, 'signIn.user threw'],
    ['rejects', () => Promise.reject(new Error('The session store is down')), 503, 'session store is down'],
    ['hangs', () => new Promise(() => undefined), 503, 'no answer in 1 s'],
    ['gives true', () => true, 503, 'expected a user'],
    ['gives no id', () => ({ ...fine, id: undefined }), 503, 'id: expected'],
    ['gives an empty id', () => ({ ...fine, id: '' }), 503, 'id: expected'],
    ['gives the id "undefined"', () => ({ ...fine, id: 'undefined' }), 503, 'missing value'],
    ['gives a filter as a claim', () => member('a', {}), 503, 'claims.tenantId: expected'],
    ['gives an unknown role', () => ({ ...fine, role: 'ADMIN' }), 403, 'There is no role \\"ADMIN\\"'],
    ['gives an inherited name as the role', () => ({ ...fine, role: 'constructor' }), 403, 'no known role'],
    ['gives no role', () => ({ id: 'a' }), 403, 'no name of a role'],
    ['gives false', () => false, 403, ''],
  ])('a callback that %s lets nobody in, and redirects nobody', async (_, callback, status, logged) => {
    answer = callback
    const call = through(app.inlay, { accept: 'text/html' })
    const replies = await Promise.all([call('GET', '/Note'), call('DELETE', '/api/data/Note/1')])
    expect(replies.map((reply) => [reply.status, reply.headers.get('location')])).toEqual([
      [status, null],
      [status, null],
    ])
    expect(lines.join('\n')).toContain(logged)
    expect(await app.sql('SELECT id FROM "Note" WHERE id = 1')).toHaveLength(1)
  })

  test('a login that sends people straight back, or that is Inlay itself, is no loop', async () => {
    const statuses = []
    let cookie = ''
    for (let trip = 0; trip < 6; trip++) {
      const { status, headers } = await through(app.inlay, { cookie })('GET', '/Note')
      statuses.push(status)
      cookie = headers.get('set-cookie').split(';')[0]
    }
    expect(statuses).toEqual([303, 303, 303, 303, 401, 303])
    expect((await through(app.inlay, {}, { ...mounted, basePath: '' })('GET', '/login')).status).toBe(401)
    expect(lines.join('\n')).toContain('signIn.url leads back to Inlay')
  })

  test('a login on another origin is given the whole address to come back to', async () => {
    const signIn = { ...config.signIn, url: 'https://id.example.com/?rd={next}' }
    const { headers } = await through({ ...app.inlay, config: { signIn } })('GET', '/Note')
    expect(new URL(headers.get('location')).searchParams.get('rd')).toBe(`${origin}/admin/Note`)
  })

  test('the callback sees the address and headers, and can take nothing from the route', async () => {
    const seen = []
    answer = async (request) => {
      seen.push(request.method, request.url, await request.text())
      request.headers.delete('content-type')
      return fine
    }
    expect((await as(null)('PATCH', '/api/data/Note/1?a=b', { values: { title: 'whole' } })).status).toBe(200)
    expect(seen).toEqual(['PATCH', `${origin}/admin/api/data/Note/1?a=b`, ''])
    expect(await app.sql('SELECT title FROM "Note" WHERE id = 1')).toEqual([{ title: 'whole' }])
  })

  test('another origin cannot use the session', async () => {
    const statusFrom = async (headers) =>
      (await as(fine, headers)('PATCH', '/api/data/Note/1', { values: { title: 'mine' } })).status
    expect(await statusFrom({ origin: 'https://blog.example.com' })).toBe(403)
    expect(await statusFrom({ 'sec-fetch-site': 'cross-site' })).toBe(403)
    expect(await statusFrom({ origin })).toBe(200)
  })

  test('history names them, keeps tenants apart, and undoes their work', async () => {
    const twin = as(member(account.id, 2))
    const { entry } = (await twin('PATCH', '/api/data/Note/2?refs=1', { values: { title: 'edited' } })).body
    const author = { id: `host:${account.id}`, name: `User ${account.id}` }
    const feed = async (call, query = '') => (await call('GET', `/api/history${query}`)).body
    expect((await feed(twin, `?user=${author.id}`)).entries).toMatchObject([{ id: entry, user: author }])
    expect((await feed(twin, `?user=${account.id}`)).entries).toEqual([])
    expect(JSON.stringify(await feed(as(fine)))).not.toContain(account.id)
    expect((await as(fine)('POST', `/api/history/${entry}/undo`)).status).toBe(404)
    expect((await twin('POST', `/api/history/${entry}/undo`)).status).toBe(200)
    expect(await app.sql('SELECT title FROM "Note" WHERE id = 2')).toEqual([{ title: 'two' }])
  })

  test('views are private to them, or shared within their tenant', async () => {
    const root = as({ id: 'root', role: 'admin', claims: { everywhere: true } })
    const [ana, ben, eve] = [
      as(member(account.id, 1, 'editor')),
      as(member('local', 1, 'editor')),
      as(member('eve', 2)),
    ]
    const save = async (call, name, shared) =>
      (await call('POST', '/api/views/Note', { name, query: 'sort=title', shared })).body
    const names = async (call) => (await call('GET', '/api/views/Note')).body.views.map(({ name }) => name)
    await save(app.as({ ...account, claims: { tenantId: 1 } }), 'Of the account', false)
    await save(ana, 'Of Ana', false)
    await save(ben, 'Of Ben', false)
    const team = await save(ana, 'Team', true)
    const common = await save(root, 'Common', true)
    expect(team).toMatchObject({ shared: true, editable: true, author: `User ${account.id}` })
    expect([await names(ana), await names(ben), await names(eve), await names(root)]).toEqual([
      ['Common', 'Of Ana', 'Team'],
      ['Common', 'Of Ben', 'Team'],
      ['Common'],
      ['Common', 'Team'],
    ])
    const removal = async (call, { id }) => (await call('DELETE', `/api/views/Note/${id}`)).status
    expect([await removal(eve, team), await removal(eve, common), await removal(ben, team)]).toEqual([
      404, 403, 403,
    ])
    await ana('PATCH', `/api/views/Note/${team.id}`, { shared: false })
    expect([await names(ben), await removal(ana, team)]).toEqual([['Common', 'Of Ben'], 204])
  })

  test.each([
    [{ user: undefined }, '"user" is missing'],
    [{ user: 'ana' }, 'signIn.user: expected a function'],
    [{ url: '/login' }, 'signIn.url: this belongs with "user"'],
    [{ user: byHeader, url: 'login' }, 'signIn.url: expected a path'],
    [{ user: byHeader, signOutUrl: 'javascript:void 0' }, 'signIn.signOutUrl: expected a path'],
    [{ user: byHeader, hours: 2 }, 'signIn.hours: with "user"'],
  ])('start-up refuses signIn %o', (signIn, message) => {
    expect(() => checkConfig(app.inlay.schema, { signIn })).toThrow(message)
  })
})
