import { afterAll, beforeAll, expect, test } from 'vitest'
import { serveFixture } from '@/e2e/support'
import { call } from './calls'

let app
beforeAll(async () => {
  app = await serveFixture({ fixture: 'rules' })
})
afterAll(() => app.close())

const count = (table, where = {}) => app.db.count(table, where)
const client = async (name) => (await call(app, 'POST', '/api/data/Client', { values: { name } })).body.key

test('a double click creates one record, and both replies are the same', async () => {
  const change = {
    values: { name: 'Roof' },
    relations: { tasks: { create: [{ ref: 'dig', values: { title: 'Dig', slug: 'dig' } }] } },
  }
  const send = () => call(app, 'POST', '/api/data/Project?refs=1', change, 'click')
  const [first, ...others] = [...(await Promise.all([send(), send()])), await send()]
  expect(first).toMatchObject({
    status: 201,
    body: { refs: { dig: '1' }, entry: first.headers.get('inlay-entry') },
  })
  for (const other of others) expect([other.status, other.body]).toEqual([201, first.body])
  expect([await count('Project'), await count('Task')]).toEqual([1, 1])
})

test('a repeated edit does not overwrite a later one, even if it changed nothing', async () => {
  const key = await client('First')
  const rename = (name, once?) => call(app, 'PATCH', `/api/data/Client/${key}`, { values: { name } }, once)
  await rename('First', 'idle')
  await rename('Second', 'edit')
  await rename('Later')
  expect([(await rename('First', 'idle')).status, (await rename('Second', 'edit')).status]).toEqual([
    200, 200,
  ])
  expect(await count('Client', { id: Number(key), name: 'Later' })).toBe(1)
})

test('a repeated delete, bulk edit or undo answers as the first did', async () => {
  const [gone, kept] = [await client('Gone'), await client('Kept')]
  const remove = () => call(app, 'DELETE', `/api/data/Client/${gone}`, undefined, 'delete')
  const entry = (await remove()).headers.get('inlay-entry')
  expect((await remove()).status).toBe(204)
  const undo = () => call(app, 'POST', `/api/history/${entry}/undo`, undefined, 'undo')
  const undone = await undo()
  expect(await undo()).toMatchObject({ status: 200, body: undone.body })
  expect(await count('Client', { name: 'Gone' })).toBe(1)

  const bulk = (headers?) =>
    call(app, 'POST', '/api/bulk/Client', { keys: [kept], remove: true }, 'bulk', headers)
  const { body } = await bulk()
  expect(body).toEqual({ count: 1, entry: expect.any(String) })
  expect(JSON.parse((await bulk({ accept: 'application/x-ndjson' })).body)).toEqual({ result: body })
})

test('a key is used up by a save, not by a refusal or a dry run, and then takes no other request', async () => {
  const send = (values, address = '/api/data/Label') => call(app, 'POST', address, { values }, 'once')
  expect((await send({})).status).toBe(422)
  expect((await send({ name: 'Tried' }, '/api/data/Label?dryRun=1')).status).toBe(200)
  expect((await send({ name: 'Saved' })).status).toBe(201)
  for (const reply of [await send({ name: 'Other' }), await send({ name: 'Saved' }, '/api/data/Client')])
    expect(reply).toMatchObject({ status: 422, body: { errors: [{ code: 'key_reused' }] } })
  expect(await count('Label')).toBe(1)
})

test('a dry run of an undo stores nothing', async () => {
  const key = await client('Stays')
  const [{ id }] = (await call(app, 'GET', '/api/history?limit=1')).body.entries
  const { status, body } = await call(app, 'POST', `/api/history/${id}/undo?dryRun=1`)
  expect([status, body]).toEqual([200, { moved: [{ entity: 'Client', from: key, to: null }] }])
  expect(await count('Client', { name: 'Stays' })).toBe(1)
})

test.each([
  ['/api/history?limit=0', 422, /"limit"/],
  ['/api/history?after=x', 422, /"after"/],
  ['/api/history?key=1', 422, /needs its entity/],
  ['/api/history?user=%00', 422, /NUL/],
  ['/api/history?entity=Clint', 404, /Did you mean/],
  ['/api/history/nothing', 404, /no such entry/],
])('%s is refused with its cause', async (address, status, message) => {
  expect(await call(app, 'GET', address)).toMatchObject({
    status,
    body: { errors: [{ message: expect.stringMatching(message) }] },
  })
})

test('a key that is too long is refused', async () => {
  const reply = await call(app, 'POST', '/api/data/Log', { values: { text: 'x' } }, 'k'.repeat(256))
  expect([reply.status, await count('Log')]).toEqual([422, 0])
})
