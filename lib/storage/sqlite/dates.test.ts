import { createClient } from '@libsql/client'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { openFixture, type OpenFixture } from '@/e2e/support'
import { connect } from '@/lib/storage/database/connect'

process.env.TZ = 'America/St_Johns'

let app: OpenFixture
beforeAll(async () => void (app = await openFixture({ fixture: 'values-related' })))
beforeEach(() => app.script('DELETE FROM Shift; DELETE FROM Day'))
afterAll(() => app.close())

const store = (...values) => app.sql(`INSERT INTO Day VALUES ${values.map(() => '(?)')}`, values)
const stored = async () => (await app.sql('SELECT at FROM Day ORDER BY rowid')).map((row) => row.at)
const days = async (at?, db = app.db) =>
  (
    await db.findMany('Day', {
      select: ['at'],
      where: { at },
      orderBy: [{ path: ['at'], descending: false }],
    })
  ).map((row) => row.at)

const newYear = '2021-01-01T00:00:00.000Z'

describe.each([
  ['2021-01-01 00:00:00', '2022-02-02 00:00:00', '2022-02-02 10:20:30.400'],
  ['2021-01-01', '2022-02-02', '2022-02-02 10:20:30.400'],
  ['2021-01-01 00:00', '2022-02-02 00:00', '2022-02-02 10:20:30.400'],
  ['2021-01-01 00:00:00.000000', '2022-02-02 00:00:00.000000', '2022-02-02 10:20:30.400000'],
  ['2021-01-01T00:00:00Z', '2022-02-02T00:00:00Z', '2022-02-02T10:20:30.400Z'],
  ['2021-01-01T00:00:00.000+00:00', '2022-02-02T00:00:00.000+00:00', '2022-02-02T10:20:30.400+00:00'],
  ['2020-12-31T19:00:00-05:00', '2022-02-02T00:00:00+00:00', '2022-02-02T10:20:30.400+00:00'],
  ['2021-01-01 05:30:00+0530', '2022-02-02 00:00:00+0000', '2022-02-02 10:20:30.400+0000'],
  ['2021-01-01 00:00:00+00', '2022-02-02 00:00:00+00', '2022-02-02 10:20:30.400+00'],
  [1609459200000, 1643760000000, 1643797230400],
])('a column that holds %s', (first, midnight, precise) => {
  beforeEach(() => store(first))

  test('is filtered by instant', async () => {
    const [before, after] = ['2020-12-31T23:59:59.999999Z', '2021-01-01T00:00:00.000001Z']
    for (const filter of [
      newYear,
      { gte: newYear, lte: newYear },
      { gt: before, lt: after },
      { gte: before, lte: after },
    ]) {
      expect(await days(filter)).toEqual([newYear])
    }
    for (const filter of [after, { gt: newYear }, { lt: newYear }, { gte: after }, { lte: before }]) {
      expect(await days(filter)).toEqual([])
    }
  })

  test('gets new values in its own form, and whole', async () => {
    await app.db.createMany('Day', [{ at: '2022-02-02T00:00:00Z' }, { at: '2022-02-02T10:20:30.4Z' }], [])
    expect(await stored()).toEqual([first, midnight, precise])
  })
})

test('microseconds are not dropped to fit epoch milliseconds', async () => {
  await store(1609459200000)
  await app.db.createMany('Day', [{ at: '2022-02-02T10:20:30.400001Z' }], [])
  expect(await days()).toEqual([newYear, '2022-02-02T10:20:30.400001Z'])
})

test('mixed forms sort in time, and every value pages to the next', async () => {
  await store(
    '2021-01-02',
    'soon',
    '2021-01-01T23:00:00-05:00',
    1609459200001,
    '2021-01-01 23:59:59.9999995',
    -1,
  )
  const inOrder = [
    '1969-12-31T23:59:59.999Z',
    '2021-01-01T00:00:00.001Z',
    '2021-01-01T23:59:59.999999Z',
    '2021-01-02T00:00:00.000Z',
    '2021-01-02T04:00:00.000Z',
    'soon',
  ]
  expect(await days()).toEqual(inOrder)
  for (const [index, at] of inOrder.entries()) {
    expect(await days(at)).toEqual([at])
    expect(await days({ gt: at })).toEqual(inOrder.slice(index + 1))
    expect(await days({ lt: at })).toEqual(inOrder.slice(0, index))
  }
})

test('a column that another program makes mixed is noticed', async () => {
  await store('2021-01-01 00:00:00')
  await days()
  await store(1893456000000)
  expect(await days()).toEqual([newYear, '2030-01-01T00:00:00.000Z'])
})

test('a uniform column is sorted and filtered by its index', async () => {
  await store('2021-01-01 00:00:00', '2021-01-02 00:00:00')
  const statements = []
  const stop = app.db.onStatement((sql) => statements.push(sql))
  await days({ gt: newYear })
  await app.db.findMany('Day', { select: ['at'], where: { at: newYear } })
  stop()
  expect(statements).toHaveLength(2)
  for (const sql of statements) {
    // libsql never finishes an EXPLAIN, which would keep a shared connection's lock.
    const { rows } = await createClient({ url: app.url }).execute(
      `EXPLAIN QUERY PLAN ${sql}`,
      sql.includes('> ?') ? [''] : [],
    )
    const plan = rows.map((row) => row.detail).join()
    expect(plan).toContain('SEARCH')
    expect(plan).not.toMatch(/SCAN|TEMP B-TREE/)
  }
})

test('a foreign key is spelt as the date key that it refers to', async () => {
  await store('2020-01-01', '2020-12-31T19:00:00-05:00', 1643760000000)
  const shifts = [newYear, '2022-02-02T00:00:00.000Z'].map((dayAt) => ({ dayAt, slot: 1 }))
  await app.db.createMany('Shift', shifts, [])
  expect(await app.sql('SELECT dayAt FROM Shift ORDER BY rowid')).toEqual([
    { dayAt: '2020-12-31T19:00:00-05:00' },
    { dayAt: 1643760000000 },
  ])
})

test('a DATE column is read, compared and written by its day', async () => {
  const schema = structuredClone(app.schema)
  Object.assign(schema.tables.find(({ name }) => name === 'Day').columns[0], { type: 'date', bounds: {} })
  const db = await connect({ schema, url: app.url, generated: app.generated })
  await db.createMany('Day', [{ at: '2021-01-03' }], [])
  expect(await stored()).toEqual(['2021-01-03'])
  await store('2021-01-02T23:30:00-05:00', -1)
  expect(await days(undefined, db)).toEqual(['1969-12-31', '2021-01-02', '2021-01-03'])
  expect(await days('2021-01-02', db)).toEqual(['2021-01-02'])
  expect(await days({ gt: '2021-01-02' }, db)).toEqual(['2021-01-03'])
  await db.close()
})
