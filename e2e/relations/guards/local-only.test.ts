import { once } from 'node:events'
import { request } from 'node:http'
import { expect } from 'vitest'
import { openSite, test } from '../each-database'
import type { Site } from '../site'

openSite({ fixture: 'plans', provider: 'sqlite', served: true })

/** Always connects to the test's own server. `fetch` would not let the Host header be set. */
async function statusOf(site: Site, method: string, path: string, headers: Record<string, string>) {
  const sent = request(site.server.baseUrl + path, { method, headers, servername: '' })
  sent.end(method === 'POST' ? JSON.stringify({ values: { name: 'Launch' } }) : undefined)
  const [reply] = await once(sent, 'response')
  reply.resume()
  return reply.statusCode
}

test('a foreign Host is refused on pages and on the API', async ({ site }) => {
  for (const host of ['example.com', 'localhost.example.com', '127.0.0.1.example.com']) {
    for (const path of ['/', '/Plan', '/api/model', '/api/data/Plan'])
      expect(await statusOf(site, 'GET', path, { host }), host + path).toBe(403)
    expect(await statusOf(site, 'POST', '/api/data/Plan', { host })).toBe(403)
  }
  expect(await site.everything()).toEqual([])
})

test('a foreign Origin is refused, another local port among them', async ({ site }) => {
  for (const origin of [
    'https://example.com',
    'null',
    'http://127.0.0.1:1',
    `${site.server.baseUrl}.example.com`,
  ]) {
    expect(await statusOf(site, 'POST', '/api/data/Plan', { origin }), origin).toBe(403)
    expect(await statusOf(site, 'GET', '/api/data/Plan', { origin }), origin).toBe(403)
  }
  expect(await site.everything()).toEqual([])
})

test('its own Origin, or none, is answered', async ({ site }) => {
  const host = `localhost:${new URL(site.server.baseUrl).port}`
  for (const headers of [{}, { origin: site.server.baseUrl }, { host, origin: `http://${host}` }]) {
    expect(await statusOf(site, 'POST', '/api/data/Plan', headers)).toBe(201)
  }
  expect(await site.lines('Plan', 'name')).toHaveLength(3)
})
