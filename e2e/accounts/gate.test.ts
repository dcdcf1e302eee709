import { afterAll, beforeAll, expect, test } from 'vitest'
import { openRaw, type OpenRaw } from '@/e2e/support/open-raw'
import { addAccount } from '@/lib/features/accounts/manage'
import type { Site } from '@/lib/features/accounts/sign-in/site'
import { createToken } from '@/lib/features/accounts/tokens'
import { handleApi } from '@/lib/server/api/dispatch'
import { behindGate } from '@/lib/server/gate/behind-gate'
import { gate } from '@/lib/server/gate/gate'
import { setRunning } from '@/lib/server/running'

const local: Site = { exposed: false, basePath: '/admin', proxies: 0 }
const mounted: Site = { ...local, exposed: true, mounted: true }

let app: OpenRaw
beforeAll(async () => {
  app = await openRaw({ provider: 'sqlite', sql: 'CREATE TABLE "Note" (id INTEGER PRIMARY KEY, title TEXT)' })
  setRunning(app.inlay)
})
afterAll(() => app.close())

const call = (site: Site, address: string, init?: RequestInit) =>
  behindGate(gate(app.inlay, site), handleApi)(new Request(`http://localhost:3000${address}`, init))

const post = (headers = {}) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify({ values: { title: 'kept' } }),
})

test('a route that is reached without the gate is refused, whatever the headers claim', async () => {
  const claim = btoa(JSON.stringify({ identity: { by: 'local', user: { id: 'x', role: 'admin' } } }))
  for (const address of ['/api/data/Note', '/api/health', '/api/session', '/api/nothing']) {
    const response = await handleApi(
      new Request(`http://localhost${address}`, post({ 'x-inlay-visit': claim })),
    )
    expect([response.status, (await response.json()).errors[0].code]).toEqual([403, 'ungated'])
  }
  expect(await app.sql('SELECT * FROM "Note"')).toEqual([])
})

test('the API answers below the base path and nowhere else, with the security headers', async () => {
  const response = await call(local, '/admin/api/data/Note', post())
  expect(response.status).toBe(201)
  expect(response.headers.get('content-security-policy')).toMatch(/^script-src 'self' 'nonce-/)
  expect(response.headers.get('x-frame-options')).toBe('DENY')
  expect(await app.sql('SELECT title FROM "Note"')).toEqual([{ title: 'kept' }])
  for (const address of ['/api/data/Note', '/administer/api/data/Note', '/admin/../api/data/Note'])
    expect((await call(local, address)).status).toBe(404)
})

test('mounted, it serves nobody until there is an account, and then only those who sign in', async () => {
  for (const address of ['/admin', '/admin/-/sign-in', '/admin/api/data/Note']) {
    const response = await call(mounted, address)
    expect([response.status, await response.text()]).toEqual([503, expect.stringContaining('signIn.user')])
  }
  const { id } = await addAccount(app.inlay, {
    email: 'ana@example.com',
    role: 'admin',
    password: 'a long one',
  })
  expect((await call(mounted, '/admin/api/data/Note')).status).toBe(401)
  expect((await call(mounted, '/admin/Note?q=a')).headers.get('location')).toBe(
    '/admin/-/sign-in?next=%2FNote%3Fq%3Da',
  )

  const { secret } = await createToken(app.inlay.store, id, { name: 'Script' })
  const proxied = {
    authorization: `Bearer ${secret}`,
    'x-forwarded-host': 'shop.example.com',
    'x-forwarded-proto': 'https',
  }
  const statusFrom = async (origin: string) =>
    (await call(mounted, '/admin/api/data/Note', post({ ...proxied, origin }))).status
  expect(await statusFrom('https://shop.example.com')).toBe(201)
  for (const origin of ['http://shop.example.com', 'https://blog.example.com', 'null'])
    expect(await statusFrom(origin), origin).toBe(403)
})
