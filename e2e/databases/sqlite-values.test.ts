import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openRaw } from '@/e2e/support'
import type { OpenRaw } from '@/e2e/support/open-raw'
import { duplicate, edit, expectUntouched, idsOf, refusalOf, valuesOf, walk } from './stored-rows'

const moments = ['1965-03-01 00:00:00', '1999-12-31 12:00:00', '2021-01-01 00:00:01', '2021-06-15 08:30:00']
const dated = (at: string, id: number) =>
  `(${id}, '', unixepoch('${at}'), julianday('${at}'), unixepoch('${at}') * 1000, unixepoch(date('${at}')))`

const sql = `
  CREATE TABLE odd (id integer PRIMARY KEY, note text, size integer, name text, stamp datetime, ratio real, code string);
  INSERT INTO odd VALUES (1, '', 5, CAST(x'52656ee9' AS TEXT), '2020-01-01', 1, 'a'),
    (2, '', '', 'Zoë', '2020-01-02 10:00:00', 9e999, 'b'), (3, '', '', 'x', '2020-01-03 10:00:00', 'n/a', 'c'),
    (4, '', 'many', 'y', 'soon', 'n/a', 'd');
  CREATE TABLE era (size int NOT NULL, stamp datetime NOT NULL, note text, PRIMARY KEY (size, stamp));
  INSERT INTO era VALUES ('', 'soon', ''), (9007199254740993, 1609459200, ''), (1.5, '', '');
  CREATE TABLE town (name text NOT NULL PRIMARY KEY, note text);
  INSERT INTO town VALUES (CAST(x'4bf66c6e' AS TEXT), '');
  CREATE TABLE times (id integer PRIMARY KEY, note text, seconds datetime, julian datetime, ms datetime, day date);
  INSERT INTO times VALUES ${moments.map((at, index) => dated(at, index + 1))};
  CREATE TABLE mixed (id integer PRIMARY KEY, stamp datetime);
  INSERT INTO mixed VALUES (1, 1609459200), (2, 2459216.25), (3, 1609632000000), (4, '2021-01-04'), (5, 1609804800.25);
  CREATE TABLE alarm (id integer PRIMARY KEY, clock datetime, born datetime);
  INSERT INTO alarm VALUES (1, 2400000, 1609459200000), (2, 34200000, 432000000), (3, 0, -86400000);
  CREATE TABLE ledger (id integer PRIMARY KEY, note text, day date, stamp datetime);
  INSERT INTO ledger VALUES (1, '', 20210131, 20210131), (2, '', 19650301, 19650301), (3, '', 20240229, 20240229),
    (4, '', 20210230, 20210230), (5, '', 1609459200000, '2021-01-01');
  CREATE TABLE fresh (id integer PRIMARY KEY, seen datetime DEFAULT (unixepoch()), flag boolean DEFAULT 'N');
  CREATE TABLE flags (id integer PRIMARY KEY, note text, letter boolean, word boolean, answer boolean, access boolean, mix boolean);
  INSERT INTO flags VALUES (1, '', 't', 'True', 'N', -1, 't'), (2, '', 'f', 'False', 'N', 0, 0), (3, '', 't', NULL, 'N', 0, 1),
    (4, '', 'maybe', NULL, NULL, 0, 'f')`

describe('the forms in which SQLite holds values', () => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider: 'sqlite', sql })))
  afterAll(() => app.close())
  const dump = (table: string, columns: string, where = '1') =>
    `SELECT ${columns.replace(/\w+/g, 'typeof($&) || hex(quote($&)) AS $&')} FROM ${table} WHERE ${where} ORDER BY rowid`

  test('text in other columns shows as itself, and survives', async () => {
    expect(await valuesOf(app, 'odd/3')).toMatchObject({ size: '', ratio: 'n/a' })
    await expectUntouched(app, 'odd', dump('odd', 'size, name, stamp, ratio'))
  })

  test('a record that has such a key opens, and is edited', async () => {
    const before = await app.sql(dump('era', 'size, stamp'))
    for (const entity of ['era', 'town']) {
      for (const { key } of await walk(app, entity)) {
        await edit(app, `${entity}/${key}`, { ...(await valuesOf(app, `${entity}/${key}`)), note: 'seen' })
      }
      expect(await app.sql(`SELECT DISTINCT note FROM ${entity}`)).toEqual([{ note: 'seen' }])
    }
    expect(await app.sql(dump('era', 'size, stamp'))).toEqual(before)
    expect(await app.sql('SELECT hex(name) AS name FROM town')).toEqual([{ name: '4BF66C6E' }])
  })

  test.each(['size', 'stamp', 'ratio'])('a list sorted by %s pages past it', async (name) => {
    expect(await idsOf(app, 'odd', `sort=${name}`)).toEqual([1, 2, 3, 4])
  })

  test('a list sorted by text that is not UTF-8 has each row once', async () => {
    expect(await idsOf(app, 'odd', 'sort=name')).toEqual([1, 2, 3, 4])
    expect(await idsOf(app, 'odd', 'sort=-name')).toEqual([4, 3, 2, 1])
  })

  test('a duplicate keeps empty text in a number column', async () => {
    await duplicate(app, 'odd', '2', {})
    const columns = 'size, name, stamp, ratio'
    expect(await app.sql(dump('odd', columns, 'id = 5'))).toEqual(
      await app.sql(dump('odd', columns, 'id = 2')),
    )
  })

  test('a timestamp does not take the form of a bare date beside it', async () => {
    await edit(app, 'odd/3', { stamp: '2020-02-01T00:00:00Z' })
    expect(await app.sql('SELECT stamp FROM odd WHERE id = 3')).toEqual([{ stamp: '2020-02-01 00:00:00' }])
  })

  test('a letter in Latin-1 is never overwritten with the mark that stands for it', async () => {
    expect(await refusalOf(app, 'odd/1', { name: 'Ren\uFFFD Roe' })).toMatch(/another encoding/)
    expect((await app.api('POST', '/api/data/odd', { values: { name: 'Ren\uFFFD' } })).status).toBe(422)
    await edit(app, 'odd/1', { name: 'René' })
    await edit(app, 'odd/3', { name: '\uFFFD' })
    expect(await app.sql('SELECT name FROM odd WHERE id IN (1, 3)')).toEqual([
      { name: 'René' },
      { name: '\uFFFD' },
    ])
  })

  test('text that the column would turn into another number is refused', async () => {
    expect(await refusalOf(app, 'odd/1', { code: '007' })).toMatch(/as a number/)
    await edit(app, 'odd/1', { code: '7' })
  })

  test.each(['seconds', 'julian', 'ms'])('dates in %s are shown, sorted and filtered', async (name) => {
    const rows = await walk(app, 'times', `sort=${name}&columns=${name}`)
    expect(rows.map(({ values }) => values[name])).toEqual(
      moments.map((at) => `${at.replace(' ', 'T')}.000Z`),
    )
    expect(await idsOf(app, 'times', `where.${name}.eq=2021-01-01T00:00:01Z`)).toEqual([3])
    expect(await idsOf(app, 'times', `where.${name}.gt=2021-01-01T00:00:00.5Z&sort=id`)).toEqual([3, 4])
    expect(await idsOf(app, 'times', `where.${name}.lt=1970-01-01`)).toEqual([1])
  })

  test('an edited date has its column’s unit', async () => {
    await expectUntouched(app, 'times', dump('times', 'seconds, julian, ms, day'))
    const [at, text] = ['1971-02-03T04:05:06Z', "'1971-02-03 04:05:06'"]
    await edit(app, 'times/2', { seconds: at, julian: at, ms: at })
    const [expected] = await app.sql(
      `SELECT unixepoch(${text}) AS seconds, julianday(${text}) AS julian, unixepoch(${text}) * 1000 AS ms`,
    )
    expect(
      await app.sql(
        'SELECT seconds + 0 AS seconds, julian + 0 AS julian, ms + 0 AS ms FROM times WHERE id = 2',
      ),
    ).toEqual([expected])
    expect(await refusalOf(app, 'times/2', { seconds: '2020-01-01T00:00:00.5Z' })).toMatch(/whole seconds/)
  })

  test('units that are mixed in one column are told apart', async () => {
    expect((await walk(app, 'mixed', 'sort=stamp')).map(({ values }) => values.stamp)).toEqual([
      '2021-01-01T00:00:00.000Z',
      '2021-01-01T18:00:00.000Z',
      '2021-01-03T00:00:00.000Z',
      '2021-01-04T00:00:00.000Z',
      '2021-01-05T00:00:00.250Z',
    ])
  })

  test('Prisma’s milliseconds near 1970 are taken for nothing else', async () => {
    expect(
      (await walk(app, 'alarm', 'sort=id&columns=clock,born')).map(({ values }) => values),
    ).toMatchObject([
      { clock: '1970-01-01T00:40:00.000Z', born: '2021-01-01T00:00:00.000Z' },
      { clock: '1970-01-01T09:30:00.000Z', born: '1970-01-06T00:00:00.000Z' },
      { clock: '1970-01-01T00:00:00.000Z', born: '1969-12-31T00:00:00.000Z' },
    ])
  })

  test('days written as YYYYMMDD are shown, found and stored as such', async () => {
    const days = ['1965-03-01', '2021-01-01', '2021-01-31', '2024-02-29'].map((day) => `${day}T00:00:00.000Z`)
    expect(
      (await walk(app, 'ledger', 'sort=day&columns=day,stamp')).map(({ values }) => values),
    ).toMatchObject([...days.map((day) => ({ day, stamp: day })), { day: '20210230', stamp: '20210230' }])
    expect(await idsOf(app, 'ledger', 'where.day.eq=2021-01-31T00:00:00Z')).toEqual([1])
    expect(await idsOf(app, 'ledger', 'where.stamp.lt=2021-01-02&sort=id')).toEqual([2, 5])
    await expectUntouched(app, 'ledger', dump('ledger', 'day, stamp'))
    await edit(app, 'ledger/2', { day: '1999-12-31T00:00:00Z', stamp: '2000-01-01T00:00:00Z' })
    expect(await app.sql('SELECT quote(day) AS day, quote(stamp) AS stamp FROM ledger WHERE id = 2')).toEqual(
      [{ day: '19991231', stamp: '20000101' }],
    )
    expect(await refusalOf(app, 'ledger/2', { stamp: '2000-01-01T10:00:00Z' })).toMatch(/only the day/)
  })

  test('an empty column follows its default', async () => {
    await app.api('POST', '/api/data/fresh', { values: { seen: '2021-01-01T00:00:00Z', flag: true } })
    expect(await app.sql('SELECT seen + 0 AS seen, flag FROM fresh')).toEqual([
      { seen: 1609459200, flag: 'Y' },
    ])
  })

  test('a Boolean is read, found and sorted however it is spelt', async () => {
    expect(await valuesOf(app, 'flags/1')).toMatchObject({
      letter: true,
      word: true,
      answer: false,
      access: true,
    })
    expect(await valuesOf(app, 'flags/4')).toMatchObject({ letter: 'maybe' })
    expect(await idsOf(app, 'flags', 'where.letter.eq=true&sort=id')).toEqual([1, 3])
    expect(await idsOf(app, 'flags', 'where.word.ne=true&where.answer.eq=false&sort=id')).toEqual([2, 3])
    expect(await idsOf(app, 'flags', 'sort=mix')).toEqual([2, 4, 1, 3])
    const groups = await app.inlay.db.group('flags', { by: ['mix'] })
    expect(groups).toMatchObject([
      { values: { mix: false }, count: 2 },
      { values: { mix: true }, count: 2 },
    ])
  })

  test('an edited or new Boolean has its column’s spelling', async () => {
    const columns = 'letter, word, answer, access'
    await expectUntouched(app, 'flags', dump('flags', `${columns}, mix`))
    const values = { letter: true, word: true, answer: true, access: true }
    await edit(app, 'flags/2', values)
    await app.api('POST', '/api/data/flags', { values })
    await app.api('POST', '/api/bulk/flags', { keys: ['3', '4'], change: { values } })
    expect(await app.sql(`SELECT DISTINCT ${columns} FROM flags WHERE id > 1`)).toEqual([
      { letter: 't', word: 'True', answer: 'Y', access: -1 },
    ])
  })
})
