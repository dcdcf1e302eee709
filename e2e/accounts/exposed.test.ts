import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { serve } from '@/e2e/support'
import { clientOf, type Client } from './client'
import { serveTeam, type Team } from './team'

let team: Team
beforeAll(async () => {
  team = await serveTeam()
  await team.add('admin', 'ana@example.com')
})
afterAll(() => team.close())

function useServer(...args: string[]) {
  let server
  beforeAll(async () => {
    server = await serve([team.url, '--schema', team.schemaPath, ...args], { cwd: team.folder })
  })
  afterAll(() => server.close())
  return (headers: Record<string, string>): Client => clientOf(server.baseUrl, headers)
}

test('on loopback with no public URL, accounts let no other Host in', async () => {
  const { status, body } = await team.anyone
    .withHeaders({ host: 'admin.example.com' })
    .attempt('ana@example.com')
  expect([status, body.errors[0].message]).toEqual([403, expect.stringContaining('--public-url')])
})

describe('behind a proxy', () => {
  const via = useServer('--public-url', 'https://admin.example.com', '--proxies', '1')
  const browser = { host: 'admin.example.com', origin: 'https://admin.example.com' }

  test('cookies are Secure, and only the public origin may use them', async () => {
    const { headers } = await via(browser).attempt('ana@example.com')
    expect(headers['set-cookie'][0]).toMatch(/^__Secure-inlay-.*; HttpOnly; Secure; SameSite=Lax$/)
    expect(headers['strict-transport-security']).toBeDefined()
    const ana = await via(browser).signIn('ana@example.com')
    const statusWith = (changed) => ana.withHeaders(changed).statusOf('/api/model')
    for (const host of ['admin.example.com', 'admin.example.com:443', '127.0.0.1:3000'])
      expect(await statusWith({ host }), host).toBe(200)
    for (const origin of ['http://admin.example.com', 'https://www.example.com', 'null'])
      expect(await statusWith({ origin }), origin).toBe(403)
    expect(await statusWith({ host: 'example.org', 'x-forwarded-host': 'admin.example.com' })).toBe(403)
    expect(await via({ host: 'probe' }).statusOf('/api/health')).toBe(200)
  })

  test('attempts count against the address that the proxy saw', async () => {
    const from = (chain) => via({ ...browser, 'x-forwarded-for': chain })
    for (let index = 0; index < 10; index++)
      await from(`192.0.2.${index}, 198.51.100.1:${4000 + index}`).attempt('ana@example.com', 'a wrong guess')
    expect((await from('192.0.2.99, 198.51.100.1').attempt('ana@example.com')).status).toBe(429)
    expect((await from('198.51.100.2').attempt('ana@example.com')).status).toBe(200)
  })
})

describe('on every address', () => {
  const via = useServer('--host', '0.0.0.0')

  test('it answers to any name, and never falls open', async () => {
    const browser = via({ host: 'office:3000', origin: 'http://office:3000' })
    const ana = await browser.signIn('ana@example.com')
    expect(await ana.statusOf('/api/model')).toBe(200)
    expect(await ana.withHeaders({ origin: 'http://office:3001' }).statusOf('/api/model')).toBe(403)
    await team.store.db.deleteFrom('account').execute()
    for (const client of [ana, browser, via({})]) expect(await client.statusOf('/api/model')).toBe(401)
  })
})
