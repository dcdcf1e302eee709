import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'
import type { OpenRaw } from '@/e2e/support/open-raw'
import { duplicate, edit, expectUntouched, idsOf, refusalOf, valuesOf } from './stored-rows'

const sql = `
  SET sql_mode = 'NO_AUTO_VALUE_ON_ZERO,ANSI_QUOTES';
  CREATE TABLE odd (id int PRIMARY KEY AUTO_INCREMENT, note varchar(9), day date NOT NULL, stamp datetime NULL,
    born year, span time, flag tinyint(1), small float(7,2), large double(9,3));
  INSERT INTO odd VALUES
    (0, '', '0000-00-00', '0000-00-00 00:00:00', 0, '-838:59:59', 2, 1.24, 1.5),
    (1, '', '0000-00-00', '0000-01-01 00:00:00', 0, '-00:30:00', 1, 1.25, 2),
    (2, '', '2020-05-00', '2020-00-00 10:00:00', 1999, '26:00:00', 0, 2, 3),
    (3, '', '2021-01-01', '2021-01-01 00:00:00', 2000, '100:00:00', NULL, 3, 4);
  CREATE TABLE era (day date, stamp datetime, span time, note varchar(9), PRIMARY KEY (day, stamp, span));
  INSERT INTO era VALUES ('0000-00-00', '0000-00-00', '-26:00', ''), ('2020-05-00', '2020-01-01', '26:00', '')`

describe.runIf(providers.includes('mysql'))('values that only MySQL has', () => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider: 'mysql', sql })))
  afterAll(() => app.close())
  const cells = "CONCAT_WS('|', day, stamp, born, span, flag, small, large) AS cells"

  test('they show as themselves, and survive', async () => {
    expect(await valuesOf(app, 'odd/0')).toMatchObject({
      id: 0,
      day: '0000-00-00',
      span: '-838:59:59',
      flag: 2,
      small: 1.24,
    })
    await expectUntouched(app, 'odd', `SELECT id, ${cells} FROM odd ORDER BY id`)
  })

  test('a record that has them as its key opens, and is edited', () =>
    expectUntouched(app, 'era', 'SELECT day, stamp, span FROM era ORDER BY day'))

  test.each(['day', 'stamp', 'born', 'span', 'small'])(
    'a list sorted by %s pages past each',
    async (name) => {
      expect(await idsOf(app, 'odd', `sort=${name}`)).toEqual([0, 1, 2, 3])
    },
  )

  test('the filter for true finds any number but zero', async () => {
    expect(await idsOf(app, 'odd', 'where.flag.eq=true&sort=id')).toEqual([0, 1])
    expect(await idsOf(app, 'odd', 'where.flag.ne=true&sort=id')).toEqual([2, 3])
    expect(await idsOf(app, 'odd', 'where.flag.eq=2')).toEqual([0])
    expect(await idsOf(app, 'odd', 'where.day.eq=0000-00-00&sort=id')).toEqual([0, 1])
  })

  test('a duplicate has them too', async () => {
    await duplicate(app, 'odd', '0', { id: 10 })
    expect(await app.sql(`SELECT ${cells} FROM odd WHERE id = 10`)).toEqual(
      await app.sql(`SELECT ${cells} FROM odd WHERE id = 0`),
    )
    await edit(app, 'odd/10', { flag: true }, { flag: 2 })
    expect(await app.sql('SELECT flag FROM odd WHERE id = 10')).toEqual([{ flag: 1 }])
  })

  test.each(['26:00:00', '-01:30:00', '838:59:59'])('a time takes %s', async (span) => {
    await edit(app, 'odd/3', { span })
    expect(await app.sql('SELECT span FROM odd WHERE id = 3')).toEqual([{ span }])
    expect(await idsOf(app, 'odd', `where.span.eq=${span}&where.id.eq=3`)).toEqual([3])
  })

  test('what the server would round or clamp is refused', async () => {
    expect(await refusalOf(app, 'odd/3', { span: '839:00:00' })).toMatch(/838:59:59/)
    expect(await refusalOf(app, 'odd/3', { small: 1.239 })).toBe('Use at most 2 decimal places.')
    expect(await refusalOf(app, 'odd/3', { large: 1.2345 })).toBe('Use at most 3 decimal places.')
    await edit(app, 'odd/3', { small: 1.23 })
    expect(await valuesOf(app, 'odd/3')).toMatchObject({ small: 1.23 })
  })
})

describe.each(providers.filter((provider) => provider !== 'sqlite'))(
  'a schema that promises more than %s keeps',
  (provider) => {
    test('has no value rounded', async () => {
      const [small, single, stamp] =
        provider === 'mysql' ? ['float(7,2)', 'float', 'datetime'] : ['numeric(7,2)', 'real', 'timestamp(0)']
      await using app = await openRaw({
        provider,
        sql: `CREATE TABLE loose (id int PRIMARY KEY, small ${small}, single ${single}, price decimal(7,2), whole int,
          stamp ${stamp}, day date);
        INSERT INTO loose (id) VALUES (1)`,
        schemaText: `model loose {
        id Int @id
        small Float?
        single Float?
        price Decimal?
        whole Decimal?
        stamp DateTime?
        day DateTime?
      }`,
      })
      const rounded = {
        small: 1.239,
        single: 1.23456789012,
        price: '1.239',
        whole: '1.5',
        stamp: '2020-01-01T00:00:00.600Z',
        day: '2020-01-01T10:00:00Z',
      }
      const reply = await app.api('PATCH', '/api/data/loose/1', { values: rounded })
      expect(reply.body.errors).toMatchObject(
        Object.keys(rounded).map((name) => ({ path: ['values', name], code: 'precision' })),
      )
      const kept = {
        small: 1.23,
        single: 1.1,
        price: '1.23',
        whole: '2',
        stamp: '2020-01-01T00:00:01.000Z',
        day: '2020-01-01T00:00:00.000Z',
      }
      await edit(app, 'loose/1', kept)
      expect(await valuesOf(app, 'loose/1')).toMatchObject(kept)
    })
  },
)
