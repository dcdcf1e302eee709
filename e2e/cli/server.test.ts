import { once } from 'node:events'
import { request, type IncomingMessage } from 'node:http'
import { json } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { projectFolder, serveInTest } from './project-folder'

const serveNote = async (title: string, ...args: string[]) =>
  serveInTest(['a.db', ...args], { cwd: await projectFolder({ 'a.db': title }) })

test('prints its address first, and compresses pages and large replies', async () => {
  const app = await serveNote('long '.repeat(1000))
  expect(app.output()).toMatch(/^Inlay is running at http:\/\/127\.0\.0\.1:\d+\n/)
  for (const route of ['/Note', '/api/data/Note/1']) {
    const response = await fetch(app.baseUrl + route, { headers: { 'accept-encoding': 'gzip' } })
    expect(response.headers.get('content-encoding')).toBe('gzip')
    expect(await response.text()).toContain('long long')
  }
})

test('refuses a foreign Host or Origin, on pages as on the API', async () => {
  const app = await serveNote('private')
  for (const route of ['/Note', '/api/data/Note']) {
    for (const headers of [{ host: 'other.example' }, { origin: 'http://other.example' }]) {
      const [response]: IncomingMessage[] = await once(
        request(app.baseUrl + route, { headers }).end(),
        'response',
      )
      expect(response?.resume().statusCode).toBe(403)
    }
  }
})

test("answers in HTTP/1.1 a client that offers h2c, as Java's does", async () => {
  const app = await serveNote('old')
  const headers = {
    connection: 'Upgrade, HTTP2-Settings',
    upgrade: 'h2c',
    'http2-settings': 'AAMAAABk',
    'content-type': 'application/json',
  }
  for (const title of ['first', 'second', 'third']) {
    const save = request(`${app.baseUrl}/api/data/Note/1`, { method: 'PATCH', headers })
    const [response] = await once(save.end(JSON.stringify({ values: { title } })), 'response')
    expect(await json(response)).toMatchObject({ values: { title } })
  }
})

test('--read-only refuses every write', async () => {
  const app = await serveNote('kept', '--read-only')
  expect((await app.api('POST', '/api/data/Note', { values: { title: 'new' } })).status).toBe(403)
  expect((await app.api('PATCH', '/api/data/Note/1', { values: { title: 'new' } })).status).toBe(403)
  expect((await app.api('DELETE', '/api/data/Note/1')).status).toBe(403)
  expect((await app.api('GET', '/api/data/Note')).body.rows).toMatchObject([{ label: 'kept' }])
})

test('finishes a request that is under way when it is told to stop', async () => {
  const app = await serveNote('old')
  const save = request(`${app.baseUrl}/api/data/Note/1`, {
    method: 'PATCH',
    headers: { 'content-type': 'application/json', expect: '100-continue' },
  })
  await once(save, 'continue')
  const exited = app.close()
  const isRefused = () =>
    once(request(app.baseUrl + '/api/health', { agent: false }).end(), 'response').then(
      () => false,
      () => true,
    )
  await expect.poll(isRefused, { timeout: 20_000 }).toBe(true)

  const [response] = await once(save.end(JSON.stringify({ values: { title: 'saved' } })), 'response')
  expect(await json(response)).toMatchObject({ values: { title: 'saved' } })
  expect(await exited).toBe(0)
})
