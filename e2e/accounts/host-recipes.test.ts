import { once } from 'node:events'
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { Auth } from '@auth/core'
import Credentials from '@auth/core/providers/credentials'
import { betterAuth } from 'better-auth'
import { memoryAdapter } from 'better-auth/adapters/memory'
import { admin, organization } from 'better-auth/plugins'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { root, temporaryFolder } from '@/e2e/support'
import ensureBuilt from '@/e2e/support/build'
import { openRaw, type OpenRaw } from '@/e2e/support/open-raw'
import { loadConfig } from '@/lib/cli/project/inlay-config'
import { createInlay } from '@/lib/server/inlay'
import { blocksUnder, origin, through } from './hosted'

const manual = readFileSync(path.join(root, 'docs/host-login.md'), 'utf8')
const secret = 'a'.repeat(16) + 'Zq7-0123456789-bcdefghijkl'

let app: OpenRaw
let folder: string
beforeAll(async () => {
  ensureBuilt()
  app = await openRaw({
    provider: 'sqlite',
    sql: `CREATE TABLE "Project" (id INTEGER PRIMARY KEY, "tenantId" TEXT NOT NULL); INSERT INTO "Project" VALUES (1, 'north'), (2, 'south')`,
  })
  folder = temporaryFolder()
  symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'))
  mkdirSync(path.join(folder, 'lib'))
  writeFileSync(path.join(folder, 'lib/auth.ts'), 'export const auth = globalThis.hostAuth')
  writeFileSync(
    path.join(folder, 'session.ts'),
    `export const sessionOf = async ({ headers }) => JSON.parse(headers.get('cookie'))`,
  )
}, 300_000)
afterAll(async () => {
  await app.close()
  rmSync(folder, { recursive: true, force: true })
})

async function configOf(code: string) {
  const file = path.join(folder, 'inlay.config.ts')
  writeFileSync(file, code)
  return (await loadConfig(file)).value
}

/** A recipe's login with the manual's rules for a tenant. Gives what a request with some headers finds. */
async function follow(heading: string, at = 0) {
  const { entities } = await configOf(blocksUnder(manual, "Your app's login")[0])
  const { schema, db, store } = app.inlay
  const config = { entities, ...(await configOf(blocksUnder(manual, heading)[at])) }
  const inlay = createInlay({ schema, db, store, config })
  return async (headers: Record<string, string>) => {
    const { status, body } = await through(inlay, headers)('GET', '/api/session')
    if (status !== 200) return status
    const { rows = [] } = (await through(inlay, headers)('GET', '/api/data/Project')).body
    return { email: body.email, role: body.role, keys: rows.map(({ key }) => key) }
  }
}

const cookiesIn = ({ headers }: { headers: Headers }) =>
  headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ')

test('the first example', async () => {
  const visit = await follow("Your app's login")
  const user = { id: 1, email: 'ana@example.com', role: 'viewer', tenantId: 'south' }
  expect(await visit({ cookie: JSON.stringify({ user }) })).toEqual({
    email: user.email,
    role: 'viewer',
    keys: ['2'],
  })
  expect(await visit({})).toBe(401)
})

test('Better Auth', async () => {
  const tables = {
    user: [],
    session: [],
    account: [],
    verification: [],
    organization: [],
    member: [],
    invitation: [],
  }
  const auth = betterAuth({
    baseURL: origin,
    secret,
    database: memoryAdapter(tables),
    emailAndPassword: { enabled: true },
    telemetry: { enabled: false },
    plugins: [admin(), organization()],
  })
  vi.stubGlobal('hostAuth', auth)
  onTestFinished(() => void vi.unstubAllGlobals())
  const visit = await follow('Better Auth')
  const email = 'ana@example.com'
  const body = { email, name: 'Ana', password: 'a long one' }
  const headers = { cookie: cookiesIn(await auth.api.signUpEmail({ body, returnHeaders: true })) }
  expect([await visit({}), await visit(headers)]).toEqual([401, 403])

  tables.user[0].role = 'user,admin'
  expect(await visit(headers)).toEqual({ email, role: 'admin', keys: [] })
  const { id } = await auth.api.createOrganization({ headers, body: { name: 'West', slug: 'west' } })
  await app.sql('INSERT INTO "Project" VALUES (3, ?)', [id])
  expect(await visit(headers)).toEqual({ email, role: 'admin', keys: ['3'] })

  await auth.api.signOut({ headers })
  expect(await visit(headers)).toBe(401)
})

const people = { ana: { role: 'editor', tenantId: 'north' }, customer: {} }
const authJs = (address: string, init?: RequestInit) =>
  Auth(new Request(origin + address, init), {
    basePath: '/api/auth',
    secret,
    trustHost: true,
    logger: { error: () => undefined },
    providers: [
      Credentials({ authorize: ({ name }) => ({ id: name, email: `${name}@example.com`, ...people[name] }) }),
    ],
    callbacks: {
      jwt: ({ token, user }) => (user ? { ...token, role: user.role, tenantId: user.tenantId } : token),
      session: ({ session, token: { sub, role, tenantId } }) => ({
        ...session,
        user: { ...session.user, id: sub, role, tenantId },
      }),
    },
  })

async function authJsCookie(name: string) {
  const first = await authJs('/api/auth/csrf')
  const body = new URLSearchParams({ name, ...(await first.json()) })
  return cookiesIn(
    await authJs('/api/auth/callback/credentials', {
      method: 'POST',
      body,
      headers: { cookie: cookiesIn(first) },
    }),
  )
}

test.each(['by its token', 'by asking the app'].map((way, at) => [way, at] as const))(
  'Auth.js, %s',
  async (_, at) => {
    const host = createServer(async ({ url, headers: { cookie } }, response) => {
      const reply = await authJs(url, { headers: { cookie } })
      response.writeHead(reply.status).end(await reply.text())
    })
    await once(host.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void host.close())
    vi.stubEnv('AUTH_SECRET', secret)
    vi.stubEnv('AUTH_URL', `http://127.0.0.1:${host.address().port}`)
    const visit = await follow('Auth.js', at)
    const cookie = await authJsCookie('ana')
    expect(await visit({ cookie })).toEqual({ email: 'ana@example.com', role: 'editor', keys: ['1'] })
    expect(await visit({ cookie: await authJsCookie('customer') })).toBe(403)
    expect(await visit({ cookie: cookie.replace(/(session-token=.{150}).{8}/, '$1AAAAAAAA') })).toBe(401)
    expect(await visit({})).toBe(401)
  },
)

test('a trusted proxy', async () => {
  const visit = await follow('A trusted proxy')
  const named = {
    'x-forwarded-user': '7',
    'x-forwarded-email': 'ana@example.com',
    'x-forwarded-groups': 'sales, staff',
  }
  expect(await visit({ ...named, 'x-proxy-secret': '' })).toBe(503)
  vi.stubEnv('PROXY_SECRET', secret)
  const proxied = { ...named, 'x-proxy-secret': secret }
  expect(await visit(proxied)).toMatchObject({ email: 'ana@example.com', role: 'editor' })
  expect(await visit({ ...proxied, 'x-forwarded-groups': 'admins' })).toMatchObject({ role: 'admin' })
  expect(await visit({ ...proxied, 'x-forwarded-groups': 'ex-admins' })).toBe(403)
  for (const headers of [
    named,
    { ...named, 'x-proxy-secret': secret.slice(1) },
    { 'x-proxy-secret': secret },
  ])
    expect(await visit(headers)).toBe(401)
})
