import { afterAll, beforeAll, expect, test } from 'vitest'
import { openFixture } from '@/e2e/support'
import { itemSchema, transferOn } from './harness'

let fixture, transfer
const count = 30_000
const stockOf = (id) => (id % 5 === 0 ? null : id % 7)

beforeAll(async () => {
  fixture = await openFixture({ schemaText: itemSchema })
  transfer = transferOn(fixture)
  await fixture.sql(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})
    INSERT INTO "Item" ("id", "name", "stock", "apiToken", "active")
    SELECT i, hex(randomblob(16)), CASE WHEN i % 5 > 0 THEN i % 7 END, 'hush', 1 FROM n`)
})
afterAll(() => fixture.close())

test('every matching row comes once, in the order of the list', async () => {
  const rows = JSON.parse(
    await transfer.download('Item', 'format=json&columns=id&sort=-stock&where.id.lte=9000'),
  )
  const ids = Array.from({ length: 9000 }, (_, at) => at + 1)
  expect(rows.map(({ id }) => id)).toEqual(
    ids.toSorted((a, b) => (stockOf(b) ?? -1) - (stockOf(a) ?? -1) || b - a),
  )
})

test('a secret is never exported', async () => {
  expect(String(await transfer.download('Item', 'where.id.eq=1'))).not.toMatch(/hush|apiToken/)
  await expect(transfer.download('Item', 'columns=apiToken')).rejects.toThrow('write-only')
})

test('text that begins like a formula is guarded, and a negative number is not', async () => {
  const names = ['=1+1', '+1', '-1', '@a', '\t=1', "'=1", "'tis", 'a;=1']
  await fixture.db.createMany(
    'Maker',
    names.map((name, at) => ({ id: at - 8, name })),
    [],
  )
  expect(
    String(await transfer.download('Maker', 'columns=id,name&sort=id'))
      .split('\r\n')
      .slice(1, -1),
  ).toEqual(["-8,'=1+1", "-7,'+1", "-6,'-1", "-5,'@a", `-4,"'\t=1"`, "-3,''=1", "-2,'tis", '-1,"a;=1"'])
})

test('text too long for a cell fails an XLSX export by name', async () => {
  await fixture.db.createMany('Person', [{ name: 'x'.repeat(32_768) }], [])
  await expect(transfer.download('Person', 'format=xlsx')).rejects.toThrow('"name" in row 2 has 32,768')
})

test.each(['csv', 'xlsx', 'json'])(
  '%s is read from the database only as far as it is downloaded',
  async (format) => {
    let loaded = 0
    const counting = transferOn(fixture, { entities: { Item: { on: { afterLoad: () => void loaded++ } } } })
    const { chunks } = await counting.open('Item', { format, sort: 'id' })
    while (loaded === 0) await chunks.next()
    await new Promise((resolve) => setTimeout(resolve, 500))
    await chunks.return()
    await new Promise((resolve) => setTimeout(resolve, 300))
    expect(loaded).toBeLessThan(count / 2)
  },
)
