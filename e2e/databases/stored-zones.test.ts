import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { openRaw, providers } from '@/e2e/support'
import type { OpenRaw } from '@/e2e/support/open-raw'
import { loadChart } from '@/lib/features/dashboard/chart'
import { getEntity } from '@/lib/model/entities/lookup'
import { contextOf } from '@/lib/records/access/context'
import { createInlay } from '@/lib/server/inlay'
import { edit, expectUntouched, exported, idsOf, importInto, refusalOf, valuesOf } from './stored-rows'

/** In Paris: winter, an hour that was skipped, summer, an hour that came twice, and just after it. */
const readings = [
  '2024-01-01 00:30:00',
  '2024-03-31 02:30:00',
  '2024-07-01 12:00:00',
  '2024-10-27 02:30:00',
  '2024-10-27 03:00:00',
]
const fields = { plain: { storedTimeZone: 'none' }, utc: { storedTimeZone: 'UTC' } }
const config = { storedTimeZone: 'Europe/Paris', entities: { visit: { fields }, copy: { fields } } }

describe.each(providers)('times that are stored with no zone on %s', (provider) => {
  const type = provider === 'postgresql' ? 'timestamp(0)' : 'datetime'
  const zoned = { postgresql: 'timestamptz', mysql: 'timestamp NULL', sqlite: 'datetime' }[provider]
  const offset = provider === 'mysql' ? '' : '+00:00'
  const columns = `id int PRIMARY KEY, note varchar(9), paris ${type}, plain ${type}, utc ${type}, zoned ${zoned}`
  const rows = readings.map((at, index) => `(${index + 1}, '', '${at}', '${at}', '${at}', '${at}${offset}')`)
  const sql = `CREATE TABLE visit (${columns}); CREATE TABLE "copy" (${columns}); INSERT INTO visit VALUES ${rows};
    CREATE TABLE log (id int PRIMARY KEY, note varchar(9),
      made ${type} DEFAULT CURRENT_TIMESTAMP ${provider === 'mysql' ? 'ON UPDATE CURRENT_TIMESTAMP' : ''});
    INSERT INTO log VALUES (1, '', '2020-01-01 00:00:00')`
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider, sql, config })))
  afterAll(() => app.close())
  afterEach(() => void vi.useRealTimers())

  test('are read in the zone that the config names, or as they are', async () => {
    expect(await valuesOf(app, 'visit/3')).toMatchObject({
      paris: '2024-07-01T10:00:00.000Z',
      plain: '2024-07-01T12:00:00.000',
      utc: '2024-07-01T12:00:00.000Z',
      zoned: '2024-07-01T12:00:00.000Z',
    })
    expect(await valuesOf(app, 'visit/1')).toMatchObject({ paris: '2023-12-31T23:30:00.000Z' })
    expect(await valuesOf(app, 'visit/2')).toMatchObject({ paris: '2024-03-31 02:30:00' })
    expect(await valuesOf(app, 'visit/4')).toMatchObject({ paris: '2024-10-27T00:30:00.000Z' })
  })

  test('survive saves of other fields, and an import of their export', () =>
    expectUntouched(app, 'visit', 'SELECT paris, plain, utc, zoned FROM visit ORDER BY id'))

  test('are sorted and filtered', async () => {
    // To SQLite, a time that was skipped is text like any other, which sorts last.
    expect(await idsOf(app, 'visit', 'sort=paris')).toEqual(
      provider === 'sqlite' ? [1, 3, 4, 5, 2] : [1, 2, 3, 4, 5],
    )
    expect(await idsOf(app, 'visit', 'sort=-plain')).toEqual([5, 4, 3, 2, 1])
    const found = (filter: string) => idsOf(app, 'visit', `sort=id&where.id.ne=2&where.${filter}`)
    expect(await found('paris.eq=2024-07-01T10:00:00Z')).toEqual([3])
    expect(await found('paris.gte=2024-01-01')).toEqual([1, 3, 4, 5])
    expect(await found('paris.eq=2024-10-27T01:30:00Z')).toEqual([])
    expect(await found('paris.gte=2024-10-27T01:10:00Z')).toEqual([5])
    expect(await found('paris.lte=2024-10-27T01:10:00Z')).toEqual([1, 3, 4])
    expect(await found('plain.eq=2024-07-01T12:00')).toEqual([3])
    expect(await found('plain.lt=2024-07-02')).toEqual([1, 3])
  })

  test.each(['paris', 'plain'])('are charted by the days of their own clocks: %s', async (by) => {
    const context = contextOf(app.inlay)
    const widget = { type: 'chart', entity: 'visit', by, per: 'day', limit: 1 } as const
    const chart = await loadChart(
      context,
      getEntity(context.model, 'visit'),
      widget,
      new URLSearchParams('where.id.eq=1'),
    )
    expect(chart).toMatchObject({ bars: [{ label: 'Jan 1, 2024', value: '1' }] })
  })

  test('are written as the clocks read', async () => {
    await edit(app, 'visit/2', { paris: '2024-08-01T22:30:00Z', plain: '2024-03-31T02:45' })
    expect(await app.sql('SELECT paris, plain FROM visit WHERE id = 2')).toEqual([
      { paris: '2024-08-02 00:30:00', plain: '2024-03-31 02:45:00' },
    ])
    expect(await refusalOf(app, 'visit/2', { paris: '2024-10-27T01:30:00Z' })).toMatch(/twice/)
    expect(await refusalOf(app, 'visit/2', { plain: '2024-10-27T01:30:00Z' })).toMatch(/no time zone/)
  })

  test.each(['csv', 'xlsx'])('fill an empty table alike from %s', async (format) => {
    await app.sql('DELETE FROM "copy"')
    await importInto(app, 'copy', await exported(app, 'visit', format))
    const dump = (table: string) => app.sql(`SELECT paris, plain FROM "${table}" ORDER BY id`)
    expect(await dump('copy')).toEqual(await dump('visit'))
  })

  test('get the clocks’ reading as a default, in the repeated hour too', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2024-10-27T01:30:00Z') })
    expect((await app.api('POST', '/api/data/log', { values: { id: 2 } })).status).toBe(201)
    await edit(app, 'log/1', { note: 'x' })
    expect(await app.sql('SELECT made FROM log ORDER BY id')).toEqual([
      { made: provider === 'mysql' ? '2024-10-27 02:30:00' : '2020-01-01 00:00:00' },
      { made: '2024-10-27 02:30:00' },
    ])
  })

  test('take no unknown zone, and no other field takes one', () => {
    const { schema, db, store } = app.inlay
    const wrong = {
      storedTimeZone: 'Paris',
      entities: { visit: { fields: { note: { storedTimeZone: 'UTC' } } } },
    }
    expect(() => createInlay({ schema: structuredClone(schema), db, store, config: wrong })).toThrow(
      /storedTimeZone: no time zone "Paris"[^]*note\.storedTimeZone: only a date and time/,
    )
  })
})
