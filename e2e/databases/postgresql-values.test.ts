import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'
import type { OpenRaw } from '@/e2e/support/open-raw'
import {
  duplicate,
  edit,
  expectUntouched,
  exported,
  idsOf,
  importInto,
  refusalOf,
  valuesOf,
  walk,
} from './stored-rows'

const sql = String.raw`
  CREATE TYPE mood AS ENUM ('so so', 'glad');
  CREATE TABLE lists (id int PRIMARY KEY, note text, words text[], counts int[] DEFAULT '{}', moods mood[],
    flags boolean[], prices numeric(5,2)[], blobs bytea[], docs jsonb[], ratios float8[]);
  INSERT INTO lists VALUES
    (1, '', '{a,NULL}', '{1,NULL}', '{glad,NULL}', '{t,NULL}', '{1.5,NULL}', '{"\\x01",NULL}', '{"null",NULL}', '{NaN,NULL}'),
    (2, '', '{{a,b},{c,d}}', '[0:1]={7,8}', '{{glad},{"so so"}}', '{{t},{f}}', NULL, NULL, NULL, NULL),
    (3, '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
    (4, '', ARRAY['NULL', '', 'a,"b" \', '{x}', ' y'], '{}', '{"so so"}', '{f}', '{1.5}', '{"\\x01"}', ARRAY['{"a": 1}'::jsonb], '{1,NaN}');
  CREATE TABLE lists_copy (LIKE lists INCLUDING ALL);
  CREATE TABLE odd (id int PRIMARY KEY, note text, day date, stamp timestamp, zoned timestamptz, ratio float8,
    amount numeric, clock time);
  INSERT INTO odd VALUES
    (1, '', '-infinity', '-infinity', '-infinity', '-Infinity', -1.500, '00:00'),
    (2, '', '0044-03-15 BC', '0044-03-15 12:00 BC', '0044-03-15 12:00+00 BC', 0, 1.234, '01:00'),
    (3, '', '2020-01-01', '2020-01-01', '2020-01-01', 1, 1.50, '02:00'),
    (4, '', '12000-02-29', '12000-02-29 01:02:03.5', '12000-02-29 01:02:03+00', 'Infinity', 100, '24:00'),
    (5, '', 'infinity', 'infinity', 'infinity', 'NaN', 'NaN', '24:00'),
    (6, '', 'infinity', 'infinity', 'infinity', 'NaN', 'NaN', '24:00');
  CREATE TABLE era (day date, ratio float8, note text, PRIMARY KEY (day, ratio));
  INSERT INTO era VALUES ('infinity', 'NaN'), ('0044-03-15 BC', 'Infinity'), ('12000-01-01', 1);
  CREATE TABLE price (id int PRIMARY KEY, amount numeric, hundreds numeric(5), label name);
  INSERT INTO price (id, amount) VALUES (1, 1.5), (2, 1.50), (3, 1.234), (4, 1.500), (5, 2.0);
  CREATE TABLE price_copy (LIKE price INCLUDING ALL)`

describe.runIf(providers.includes('postgresql'))('values that only PostgreSQL has', () => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider: 'postgresql', sql })))
  afterAll(() => app.close())
  const dump = (table: string, columns: string, where = 'true') =>
    `SELECT ROW(${columns})::text AS cells FROM ${table} WHERE ${where} ORDER BY 1`
  const lists = 'words, counts, moods, flags, prices, blobs, docs, ratios'
  const odd = 'day, stamp, zoned, ratio, amount, clock'

  test('an array reads as its items, or as its own text where those would not say all', async () => {
    expect(await valuesOf(app, 'lists/1')).toMatchObject({
      words: '{a,NULL}',
      counts: '{1,NULL}',
      flags: '{t,NULL}',
    })
    expect(await valuesOf(app, 'lists/2')).toMatchObject({ words: '{{a,b},{c,d}}', counts: '[0:1]={7,8}' })
    expect(await valuesOf(app, 'lists/3')).toMatchObject({ words: null, counts: null })
    expect(await valuesOf(app, 'lists/4')).toMatchObject({
      words: ['NULL', '', 'a,"b" \\', '{x}', ' y'],
      counts: [],
      flags: [false],
      prices: ['1.5'],
      blobs: ['AQ=='],
      docs: ['{"a": 1}'],
      ratios: [1, 'NaN'],
    })
  })

  test('arrays survive saves of other fields, and an import of their export', () =>
    expectUntouched(app, 'lists', dump('lists', lists)))

  test.each([
    ['lists', lists, 'csv'],
    ['lists', lists, 'xlsx'],
    ['price', 'id, amount', 'csv'],
    ['price', 'id, amount', 'xlsx'],
  ])('an export of %s (%s) as %s fills an empty table alike', async (table, columns, format) => {
    await app.sql(`DELETE FROM ${table}_copy`)
    await importInto(app, `${table}_copy`, await exported(app, table, format))
    expect(await app.sql(dump(`${table}_copy`, columns))).toEqual(await app.sql(dump(table, columns)))
  })

  test.each([1, 2, 3, 4])('a duplicate of row %i has the same arrays', async (id) => {
    await duplicate(app, 'lists', String(id), { id: id + 10 })
    expect(await app.sql(dump('lists', lists, `id = ${id + 10}`))).toEqual(
      await app.sql(dump('lists', lists, `id = ${id}`)),
    )
  })

  test('an edit of one item leaves the rest', async () => {
    const values = {
      words: '{{a,b},{c,NULL}}',
      counts: '[0:1]={7,9}',
      moods: '{NULL,"so so"}',
      flags: '{NULL,f}',
    }
    await edit(app, 'lists/12', values)
    expect(
      await app.sql('SELECT words::text, counts::text, moods::text, flags::text FROM lists WHERE id = 12'),
    ).toEqual([values])
    await edit(app, 'lists/14', { ratios: [2, 'NaN'], words: null, moods: null, flags: null })
    expect(await app.sql('SELECT ratios::text, words, moods, flags FROM lists WHERE id = 14')).toEqual([
      { ratios: '{2,NaN}', words: null, moods: null, flags: null },
    ])
  })

  test('text that is no array, or that would be rounded, is refused', async () => {
    expect(await refusalOf(app, 'lists/1', { words: '{a,' })).toMatch(/Must be a list/)
    expect(await refusalOf(app, 'lists/1', { prices: '{NULL,1.239}' })).toBe(
      'Item 2: Use at most 2 decimal places.',
    )
    expect((await app.api('PATCH', '/api/data/lists/1', { values: { words: '{{a},{b,c}}' } })).status).toBe(
      422,
    )
  })

  test('infinities and far dates show as themselves, and survive', async () => {
    expect(await valuesOf(app, 'odd/2')).toMatchObject({
      day: '0044-03-15 BC',
      stamp: '0044-03-15 12:00:00 BC',
    })
    expect(await valuesOf(app, 'odd/5')).toMatchObject({ zoned: 'infinity', ratio: 'NaN', clock: '24:00:00' })
    await expectUntouched(app, 'odd', dump('odd', odd))
  })

  test.each(odd.split(', '))('a list sorted by %s pages past each of them', async (name) => {
    expect(await idsOf(app, 'odd', `sort=${name}`)).toEqual([1, 2, 3, 4, 5, 6])
    expect((await idsOf(app, 'odd', `sort=-${name}`)).slice(3)).toEqual([3, 2, 1])
  })

  test('they are found by a filter, and a day that does not exist is refused', async () => {
    expect(await idsOf(app, 'odd', 'where.stamp.eq=infinity&where.amount.eq=NaN&sort=id')).toEqual([5, 6])
    expect((await app.api('GET', '/api/data/odd?where.day.eq=12001-02-29')).status).toBe(422)
  })

  test('a record that has one as its key opens, and is edited and deleted', async () => {
    await expectUntouched(app, 'era', dump('era', 'day, ratio'))
    for (const { key } of await walk(app, 'era')) await app.api('DELETE', `/api/data/era/${key}`)
    expect(await app.sql('SELECT * FROM era')).toEqual([])
    expect((await app.api('GET', '/api/data/era/12001-02-29.1')).status).toBe(404)
  })

  test('a duplicate has them too, though none can be brought into a column', async () => {
    for (const id of [2, 5]) {
      await duplicate(app, 'odd', String(id), { id: id + 10 })
      expect(await app.sql(dump('odd', odd, `id = ${id + 10}`))).toEqual(
        await app.sql(dump('odd', odd, `id = ${id}`)),
      )
    }
    const typo = await app.api('POST', '/api/data/odd', { values: { id: 20, day: '20245-01-01' } })
    expect(typo.body.errors).toMatchObject([{ path: ['values', 'day'], code: 'invalid' }])
  })

  test('a numeric with no scale keeps its zeros', async () => {
    expect(await valuesOf(app, 'price/2')).toMatchObject({ amount: '1.50' })
    await edit(app, 'price/1', { amount: '1.50' })
    await edit(app, 'price/2', { amount: '2.100' }, { amount: '1.5' })
    expect(await app.sql('SELECT amount FROM price WHERE id < 3 ORDER BY id')).toEqual([
      { amount: '1.5' },
      { amount: '2.100' },
    ])
    expect(await idsOf(app, 'price', 'where.amount.eq=2.1')).toEqual([2])
  })

  test('a name that would be cut is refused', async () => {
    expect(await refusalOf(app, 'price/1', { label: 'x'.repeat(64) })).toMatch(/63 bytes/)
  })
})
