import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { serveFixture, type ServedFixture } from '@/e2e/support'
import { sheetRow, workbook } from '@/e2e/transfer/harness'
import { schemaText } from './ledger'

const megabyte = 1024 * 1024

let app: ServedFixture
beforeAll(async () => {
  const config = { entities: { Part: { fields: { text: { file: true } } } } }
  app = await serveFixture({ schemaText, config, env: { NODE_OPTIONS: '--max-old-space-size=256' } })
})
afterAll(() => app.close())

async function post(address: string, body) {
  const reply = await fetch(app.baseUrl + address, { method: 'POST', body, duplex: 'half' })
  return { status: reply.status, message: (await reply.json()).errors[0].message }
}
const namesLimit = (name: string) => ({ status: 413, message: expect.stringContaining(`limits.${name}`) })

test.each([
  ['/api/data/Bill', 'changeBytes'],
  ['/api/bulk/Bill', 'changeBytes'],
  ['/api/choices/Bill/customer', 'changeBytes'],
  ['/api/files/Part/text?name=a', 'uploadBytes'],
  ['/api/import/Bill', 'importBytes'],
])('a body without end to %s is refused by %s', async (address, limit) => {
  const chunk = Buffer.alloc(megabyte, ' ')
  let answered = false
  const body = new ReadableStream({ pull: (stream) => (answered ? stream.close() : stream.enqueue(chunk)) })
  expect(await post(address, body).finally(() => (answered = true))).toEqual(namesLimit(limit))
})

test('a client that reads only once it has sent everything is told too', async () => {
  const call = request(`${app.baseUrl}/api/data/Bill`, { method: 'POST' })
  const replied = once(call, 'response')
  call.write(Buffer.alloc(60 * megabyte, ' '))
  await once(call.end(), 'finish')
  expect(await text((await replied)[0])).toContain('limits.changeBytes')
})

test('an import with a row that never ends is refused', async () => {
  const file = Buffer.concat([Buffer.from('name\n"'), Buffer.alloc(30 * megabyte, 'a')])
  expect(await post('/api/import/Tag', file)).toEqual(namesLimit('changeBytes'))
})

test('a small workbook that holds far more is refused', async () => {
  const A = sheetRow('name') + sheetRow('a')
  const swollen = await workbook({ A })
  // The last entry of the zip's directory says how large its part is once unzipped.
  swollen.writeUInt32LE(1024 * megabyte, swollen.lastIndexOf('PK\x01\x02') + 24)
  expect(await post('/api/import/Tag', swollen)).toEqual(namesLimit('importUnzippedBytes'))

  const run = `<t>${'a'.repeat(megabyte)}</t>`
  const wide = await workbook({ A: A + sheetRow(`<c t="inlineStr"><is>${run.repeat(21)}</is></c>`) })
  expect(await post('/api/import/Tag', wide)).toEqual(namesLimit('changeBytes'))
  const wordy = await workbook({ A }, { strings: Array(60).fill(run) })
  expect(await post('/api/import/Tag', wordy)).toEqual({
    status: 413,
    message: expect.stringContaining('memory'),
  })
})

/** As many of an item as fit in the largest body that is allowed. */
const many = (item: string) => `${item},`.repeat(Math.floor((19 * megabyte) / (item.length + 1))) + item
const some = (item: string, count: number) => Array(count).fill(item).join()
const names = (count: number) => Array.from({ length: count }, (_, at) => `"${at.toString(36)}_":1`).join()
const lines = (json: string) => `{"values":{"name":"a"},"relations":{"lines":${json}}}`

test.each([
  ['empty rows', '/api/data/Bill', 'changeRows', () => lines(`{"create":[${many('{}')}]}`)],
  ['a few too many rows', '/api/data/Bill', 'changeRows', () => lines(`{"create":[${some('{}', 20_000)}]}`)],
  ['numbers for keys', '/api/data/Bill', 'changeRows', () => lines(`{"link":[${many('1')}]}`)],
  ['lists of lists', '/api/data/Bill', 'changeRows', () => `[${many(`[${some('{}', 1000)}]`)}]`],
  ['unknown fields', '/api/data/Bill', 'changeRows', () => `{"values":{${names(1_500_000)}}}`],
  ['brackets', '/api/data/Bill', 'changeDepth', () => '['.repeat(9 * megabyte) + ']'.repeat(9 * megabyte)],
  [
    'parents',
    '/api/choices/Line/bill',
    'changeDepth',
    () => `${'{"parent":'.repeat(9000)}{}${'}'.repeat(9000)}`,
  ],
  ['keys', '/api/bulk/Bill', 'bulkRows', () => `{"remove":true,"keys":[${many('"1"')}]}`],
])('a body within its size, but full of %s, is refused', async (_, address, limit, body) => {
  expect(await post(address, body())).toEqual(namesLimit(limit))
})

test.each([
  ['keys', '/api/bulk/Bill', () => `{"remove":true,"keys":[${some('1', 100_000)}]}`],
  ['picks', '/api/choices/Line/bill/stale', () => `{"picks":[${some('{}', 100_000)}]}`],
  [
    'values',
    '/api/choices/Line/bill/stale',
    () => `{"picks":[${some(`{"key":"1","now":{"values":{"a":[${some('null', 99_000)}]}}}`, 19)}]}`,
  ],
  ['fields', '/api/data/Bill', () => lines(`{"create":[${some(`{"values":{${names(90)}}}`, 19_000)}]}`)],
  [
    'links',
    '/api/data/Bill',
    () => lines(`{"create":[${some(`{"relations":{"parts":{"link":[${some('1', 99_000)}]}}}`, 19)}]}`),
  ],
])('a flood of wrong %s is refused', async (_, address, body) => {
  expect([413, 422]).toContain((await post(address, body())).status)
})

test('a page that is too long is refused, and after all this the server is well and nothing is stored', async () => {
  expect((await app.api('GET', '/api/data/Bill?limit=501')).body.errors[0].message).toContain(
    'limits.pageRows',
  )
  expect((await app.api('GET', '/api/health')).status).toBe(200)
  expect(await app.sql('SELECT * FROM "Bill"')).toEqual([])
})
