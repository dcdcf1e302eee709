import { randomBytes } from 'node:crypto'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { openRaw } from '@/e2e/support'
import { inProcessApi } from '@/e2e/support/in-process-api'
import { placeUploads, sweepIfDue, sweepUploads } from '@/lib/features/files/settle'
import { createInlay } from '@/lib/server/inlay'
import { bucketAddress } from '@/lib/storage/files/bucket-address'
import { png } from './gallery'
import { startS3 } from './s3-server'

const sql = 'CREATE TABLE "Doc" (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, scan TEXT, photo TEXT)'
const entities = {
  Doc: {
    access: { read: ({ user }) => user.role === 'admin' || { name: 'Open' } },
    fields: { scan: { file: true }, photo: { file: { types: ['image/*'] } } },
  },
}

let s3, app
beforeEach(async () => {
  s3 = await startS3()
  app = await openRaw({ provider: 'sqlite', sql, config: { files: { s3: s3.config }, entities } })
})
afterEach(async () => (vi.useRealTimers(), await app.close(), s3.close()))

const instance = (more = {}) =>
  createInlay({ ...app.inlay, config: { files: { s3: { ...s3.config, ...more } }, entities } })
const upload = (name: string, body: Buffer, field = 'scan', api = app.api) =>
  api('POST', `/api/files/Doc/${field}?${new URLSearchParams({ name })}`, body)
const staged = async (name = 'a.png', body = png()) => (await upload(name, body)).body.path
const create = (name: string, scan: string, api = app.api) =>
  api('POST', '/api/data/Doc', { values: { name, scan } })
const download = (query, api = app.api, headers = {}) =>
  api('GET', `/api/files/Doc/scan?${new URLSearchParams(query)}`, undefined, headers)
const placed = async () => (await s3.keys()).filter((key) => !key.includes('/.staging/'))
const hoursLater = (hours: number) =>
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + hours * 3_600_000 })
const hangUp = (request) => (request.socket.destroy(), true)

test('an upload waits through a dry run and a refusal, and another instance saves it', async () => {
  await create('Taken', null)
  const scan = await staged()
  expect((await app.api('POST', '/api/data/Doc?dryRun=1', { values: { name: 'A', scan } })).status).toBe(200)
  expect((await create('Taken', scan)).status).toBe(422)
  expect(await placed()).toEqual([])
  expect((await download({ path: scan })).bytes).toEqual(png())

  const { key } = (await create('A', scan, inProcessApi(instance()))).body
  expect(await s3.keys()).toEqual([`up loads/${scan}`])
  const { bytes, headers } = await download({ key })
  expect([bytes, headers.get('content-type')]).toEqual([png(), 'image/png'])
  expect((await download({ key }, app.api, { 'if-none-match': headers.get('etag') })).status).toBe(304)
})

test('odd names and large files come back whole', async () => {
  for (const name of [
    'a+b c&d=e.txt',
    "it's (1)!;@,~$.bin",
    'Été 日本 🎷.bin',
    '50%2F #?.bin',
    '../..',
    '[x]{y}^`',
  ]) {
    const body = randomBytes(300_000)
    const scan = await staged(name, body)
    const { key } = (await create(name, scan)).body
    expect(await s3.keys()).toContain(`up loads/${scan}`)
    const { bytes, headers } = await download({ key })
    expect([bytes.equals(body), headers.get('content-length')]).toEqual([true, '300000'])
  }
  expect(await s3.keys()).toHaveLength(6)
})

test('a file is served only to those who may read its row, and a page only as a download', async () => {
  const editor = app.as({ id: 'e', name: 'E', email: 'e@example.com', role: 'editor' })
  const scan = await staged('a.html', Buffer.from('<h1>Hello</h1>'))
  expect((await download({ path: scan }, editor)).status).toBe(404)
  const { key } = (await create('Closed', scan)).body
  expect((await download({ key }, editor)).status).toBe(404)
  expect((await create('Open', scan, editor)).status).toBe(422)
  expect((await download({ key })).headers.get('content-disposition')).toMatch(/^attachment/)
  expect((await s3.head(`up loads/${scan}`)).headers.get('content-type')).toBe('application/octet-stream')
})

test('a wrong type never reaches the bucket, and a value names nothing outside the prefix', async () => {
  expect((await upload('a.png', Buffer.from('<html>'), 'photo')).status).toBe(422)
  expect(await s3.keys()).toEqual([])
  await s3.put('outside.txt', 'private')
  await s3.put('up loads/old/a b.txt', 'kept')
  await s3.put('up loads/empty.txt', '')
  for (const value of ['../outside.txt', '%2e%2e/outside.txt', 'outside.txt', 'x'.repeat(2000)]) {
    const [{ id }] = await app.sql('INSERT INTO "Doc" (name, scan) VALUES (?, ?) RETURNING id', [
      value,
      value,
    ])
    expect((await download({ key: id })).status).toBe(404)
  }
  expect((await download({ key: (await create('Old', '/old/a b.txt')).body.key })).body).toBe('kept')
  // As S3 does. s3rver promises a byte of an empty object, and never sends it.
  s3.intercept = (request, response) =>
    request.headers.range && response.writeHead(416).end('<Error><Code>InvalidRange</Code></Error>')
  expect((await download({ key: (await create('Empty', 'empty.txt')).body.key })).status).toBe(200)
})

test('in an outage no row is stored without its file, and the same save works afterwards', async () => {
  const scan = await staged()
  s3.intercept = hangUp
  const message = "The server's bucket for files cannot be reached (files.s3)."
  for (const reply of [await upload('b.png', png()), await create('A', scan), await download({ path: scan })])
    expect([reply.status, reply.body.errors[0].message]).toEqual([503, message])
  expect((await create('No file', null)).status).toBe(201)
  s3.intercept = (request, response) =>
    request.headers['x-amz-copy-source'] && response.end('<Error><Code>InternalError</Code></Error>')
  expect((await create('A', scan)).status).toBe(503)
  expect(await app.sql('SELECT name FROM "Doc"')).toEqual([{ name: 'No file' }])

  let failures = 1
  s3.intercept = (_, response) => failures-- > 0 && response.writeHead(503).end()
  expect((await download({ key: (await create('A', scan)).body.key })).bytes).toEqual(png())
})

test('a missing bucket and a wrong key are named', async () => {
  const fault = async (more) =>
    (await upload('a.png', png(), 'scan', inProcessApi(instance(more)))).body.errors[0].message
  expect(await fault({ bucket: 'other' })).toContain('does not exist')
  expect(await fault({ accessKeyId: 'wrong' })).toContain('does not know the access key')
})

test('the sweep takes abandoned uploads and failed commits, and spares what a row or an undo needs', async () => {
  const [abandoned, lost, held, deleted] = [await staged(), await staged(), await staged(), await staged()]
  await placeUploads(app.inlay, [{ path: lost, user: 'local', entity: 'Doc', field: 'scan' }])
  s3.intercept = (request) => request.method === 'DELETE' && hangUp(request)
  await create('Held', held)
  const { key } = (await create('Deleted', deleted)).body
  const entry = (await app.api('DELETE', `/api/data/Doc/${key}`)).headers.get('inlay-entry')
  s3.intercept = undefined
  await sweepUploads(app.inlay)
  expect(await s3.keys()).toHaveLength(7)

  hoursLater(26)
  expect((await create('Late', abandoned)).body.errors[0].message).toContain('expired')
  await Promise.all([sweepIfDue(app.inlay), sweepIfDue(instance())])
  expect((await s3.keys()).sort()).toEqual([held, deleted].map((value) => `up loads/${value}`).sort())
  expect((await app.api('POST', `/api/history/${entry}/undo`, {})).status).toBe(200)
  expect((await download({ key })).bytes).toEqual(png())

  s3.intercept = vi.fn()
  await sweepIfDue(app.inlay)
  expect(s3.intercept).not.toHaveBeenCalled()
})

test('the address comes from the config, then from the variables', () => {
  const keys = { AWS_ACCESS_KEY_ID: 'id', AWS_SECRET_ACCESS_KEY: 'secret', AWS_SESSION_TOKEN: 'token' }
  const variables = { ...keys, AWS_REGION: 'eu-west-1' }
  const url = (config) => bucketAddress(config, variables).url
  expect(url({ bucket: 'shop' })).toBe('https://shop.s3.eu-west-1.amazonaws.com/')
  expect(url({ bucket: 'a.b', region: 'us-east-2' })).toBe('https://s3.us-east-2.amazonaws.com/a.b/')
  expect(url({ bucket: 'shop', endpoint: 'https://example.com/v1/s3' })).toBe(
    'https://example.com/v1/s3/shop/',
  )
  expect(url({ bucket: 'shop', endpoint: 'https://example.com', pathStyle: false })).toBe(
    'https://shop.example.com/',
  )
  expect(bucketAddress({ bucket: 'shop' }, variables).credentials.sessionToken).toBe('token')
  expect(bucketAddress(s3.config, variables).credentials).toEqual({
    accessKeyId: 'S3RVER',
    secretAccessKey: 'S3RVER',
  })
  expect(() => bucketAddress({ bucket: 'shop' }, keys)).toThrow('"region" is missing')
  expect(() => bucketAddress({ bucket: 'shop', region: 'auto' }, {})).toThrow('no credentials')
  const files = { folder: 'a', s3: { buckt: 'shop', endpoint: 'localhost:9000', prefix: '../a' } }
  expect(() => createInlay({ ...app.inlay, config: { files } })).toThrow(
    /not in both.*Did you mean "bucket".*endpoint: expected.*prefix: expected.*"bucket" is missing/s,
  )
})
