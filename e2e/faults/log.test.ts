import { once } from 'node:events'
import { request } from 'node:http'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { clientOf } from '@/e2e/accounts/client'
import { serveFixture, type ServedFixture } from '@/e2e/support'
import { bill, schemaText } from './ledger'

const config = `export default {
  limits: { listenerSeconds: 1 },
  entities: {
    Customer: { on: { beforeCreate({ values }) { throw new Error('No ' + values.password + ' for ' + values.email) } } },
    Tag: { on: { afterLoad() { throw new TypeError('Cannot show it') } } },
    Bill: { on: { async afterCreate({ values: { name }, db }) {
      if (name === 'hangs') await new Promise(() => {})
      if (name === 'misuses Prisma') await db.bill.create({ data: { nmae: 'private words' } })
      if (name === 'forgets') void Promise.reject(new Error('Left behind'))
      if (name === 'forgets') setTimeout(() => { throw new Error('Thrown later') })
    } } },
  },
}`

let app: ServedFixture
beforeAll(async () => {
  const setup = `INSERT INTO "Tag" (name) VALUES ('a')`
  app = await serveFixture({ schemaText, config, setup, env: { INLAY_LOG: 'json' } })
})
afterAll(() => app.close())

async function linesOf({ headers }) {
  const id = headers.get('x-request-id')
  const lines = () =>
    app
      .output()
      .split('\n')
      .filter((line) => line.includes(id))
      .map((line) => JSON.parse(line))
  await expect.poll(lines, { timeout: 20_000 }).toContainEqual(expect.objectContaining({ msg: 'Request' }))
  return lines()
}

test('a request is logged under the id in its reply, without its key, query or headers', async () => {
  const reply = await fetch(`${app.baseUrl}/api/data/Bill/private-key/lines?q=private-search`, {
    headers: { cookie: 'a=private-cookie' },
  })
  expect(await linesOf(reply)).toMatchObject([{ level: 'info', path: '/api/data/Bill/*/lines', status: 404 }])
  expect(app.output()).not.toContain('private')
})

test('a client that leaves halfway through its body is no error', async () => {
  const headers = { 'content-length': 100, expect: '100-continue' }
  const call = request(`${app.baseUrl}/api/data/Part`, { method: 'POST', headers }).on(
    'error',
    () => undefined,
  )
  await once(call, 'continue')
  call.write('{"values":')
  await app.api('GET', '/api/data/Part')
  call.destroy()
  await expect.poll(app.output, { timeout: 20_000 }).toContain('Request broken off')
  await linesOf(await app.api('GET', '/api/data/Part'))
  expect(app.output()).not.toContain('"level":"error"')
})

test('an unexpected error shows the id, and is logged without the values that it quotes', async () => {
  const values = { email: 'private person', password: 'private phrase' }
  const thrown = await app.api('POST', '/api/data/Customer', { values })
  expect(thrown.status).toBe(500)
  expect(thrown.body.errors[0].message).toContain(thrown.headers.get('x-request-id'))
  const [{ error }] = await linesOf(thrown)
  expect(error.message).toBe('No *** for ***')
  expect(error.stack[0]).toContain('beforeCreate')

  const misuse = await app.api('POST', '/api/data/Bill', bill('misuses Prisma'))
  expect((await linesOf(misuse))[0].error.type).toBe('PrismaClientValidationError')
  expect(app.output()).not.toContain('private')
})

test.each(['/Tag', '/Tag/1'])('the error page of %s shows the id', async (address) => {
  const page = await app.api('GET', address)
  expect(page.body).toContain(`under request ${page.headers.get('x-request-id')}`)
  expect(page.body).not.toContain('Cannot show it')
  expect((await linesOf(page))[0].error.message).toBe('Cannot show it')
})

test('a listener that hangs is given up on, and holds nothing afterwards', async () => {
  const { status, body } = await app.api('POST', '/api/data/Bill', bill('hangs'))
  expect([status, body.errors[0].message]).toEqual([503, expect.stringContaining('limits.listenerSeconds')])
  expect((await app.api('POST', '/api/data/Bill', bill('next'))).status).toBe(201)
  expect(await app.sql(`SELECT * FROM "Line" WHERE text = 'hangs'`)).toEqual([])
})

test('failures that a listener leaves behind are logged, and the server goes on', async () => {
  const reply = await app.api('POST', '/api/data/Bill', bill('forgets'))
  expect(reply.status).toBe(201)
  await expect.poll(app.output, { timeout: 20_000 }).toContain('Thrown later')
  expect((await linesOf(reply)).filter(({ error }) => error?.message === 'Left behind')).toHaveLength(1)
  expect((await app.api('GET', '/api/health')).status).toBe(200)
})

test.each([
  ['GET', '/api/nothing', 404],
  ['POST', '/api/data/Bill/1/lines/more', 404],
  ['GET', '/api/data/Bill/%E0', 404],
  ['PUT', '/api/data/Bill/1', 405],
  ['DELETE', '/api/model', 405],
  ['PROPFIND', '/api/model', 405],
  ['TRACE', '/api/model', 405],
])('%s %s is refused in the usual shape', async (method, address, status) => {
  const errors = [{ path: [], code: expect.any(String), message: expect.any(String) }]
  expect(await clientOf(app.baseUrl).call(method, address)).toMatchObject({ status, body: { errors } })
})

test('a local tool logs only what went wrong, as text', async () => {
  const local = await serveFixture({ schemaText, config })
  await local.api('GET', '/api/data/Bill')
  const { headers } = await local.api('POST', '/api/data/Customer', { values: { email: 'someone' } })
  await local.close()
  expect(local.output()).toContain(
    `ERROR Unexpected error requestId=${headers.get('x-request-id')}\n  Error: No`,
  )
  expect(local.output()).not.toContain('/api/data/Bill')
})
