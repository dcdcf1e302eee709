import { expect, test } from '@playwright/test'
import { serveFixture } from '@/e2e/support'
import { itemSchema } from './item-schema'

const config = `export default {
  limits: { importBytes: 1024 * 1024 },
  entities: { Person: { on: { afterLoad({ values }) { if (values.name === 'fails') throw new Error('On purpose') } } } },
}`

let app
test.beforeAll(async () => {
  app = await serveFixture({ schemaText: itemSchema, config })
})
test.afterAll(() => app.close())

const post = (query, body, more = {}) =>
  fetch(`${app.baseUrl}/api/import/Item${query}`, { method: 'POST', body, ...more })
const stored = async () => (await app.sql('SELECT "name" FROM "Item"')).map(({ name }) => name)

test('a file is refused with 422, previewed, then stored with progress', async () => {
  const refused = await post('', 'name,stock\na,1\nb,x')
  expect(refused.status).toBe(422)
  expect((await refused.json()).errors).toMatchObject([{ path: [3, 'stock'], code: 'invalid' }])
  expect(await (await post('?dryRun=1', 'name\na')).json()).toMatchObject({ created: 1, stored: false })
  expect(await stored()).toEqual([])
  const reply = await post('', 'name\na', { headers: { accept: 'application/x-ndjson' } })
  const lines = (await reply.text())
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(lines.slice(-2)).toMatchObject([
    { progress: { done: 1, total: 1 } },
    { result: { stored: true, entry: expect.any(String) } },
  ])
  expect(await stored()).toEqual(['a'])
})

test('a file over the limit is refused by name, with or without a declared length', async () => {
  const large = `name\n${'x\n'.repeat(530_000)}`
  for (const body of [large, new Blob([large]).stream()]) {
    const reply = await post('', body, { duplex: 'half' })
    expect(reply.status).toBe(413)
    expect(await reply.text()).toContain('1 MB (limits.importBytes)')
  }
})

test('an export that fails midway does not end as a complete download', async () => {
  await app.sql(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 12000)
    INSERT INTO "Person" ("name") SELECT CASE WHEN i < 12000 THEN hex(randomblob(200)) ELSE 'fails' END FROM n`)
  for (const format of ['csv', 'xlsx', 'json']) {
    const reply = await fetch(`${app.baseUrl}/api/export/Person?sort=id&format=${format}`)
    expect(reply.headers.get('content-disposition')).toMatch(
      new RegExp(`^attachment; filename="Person-.*\\.${format}"$`),
    )
    await expect(reply.arrayBuffer()).rejects.toThrow()
  }
})
