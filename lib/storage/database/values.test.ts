import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openFixture, providers, type OpenFixture } from '@/e2e/support'
import { isSeekable } from '@/lib/model/values/traits'
import type { Value } from '@/lib/model/wire/values'

process.env.TZ = 'Asia/Kathmandu'

const servers = 'postgresql mysql'
const thirty = '123456789012345678901.123456789'
const bigJson = '{"n": 12345678901234567890123, "x": 0.1000000000000000000001}'

/** A field, a value in wire form, the text that the database then holds, and the databases that it applies to. */
const kept: [field: string, value: Value, stored: string | RegExp, only?: string][] = [
  ['text', '', ''],
  ['text', 'it\'s 100% a_b \\ ? $1 `x` "y" 😀\r\n', 'it\'s 100% a_b \\ ? $1 `x` "y" 😀\r\n'],
  ['text', '007', '007'],
  ['short', '😀😀😀😀😀', '😀😀😀😀😀'],
  ['long', 'é'.repeat(30_000), 'é'.repeat(30_000)],
  ['fixed', 'ab', 'ab'],
  ['whole', 0, '0'],
  ['whole', -2147483648, '-2147483648'],
  ['whole', 3_000_000_000, '3000000000', 'sqlite'],
  ['whole', '9007199254740993', '9007199254740993', 'sqlite'],
  ['big', '9007199254740993', '9007199254740993'],
  ['big', '-9223372036854775808', '-9223372036854775808'],
  ['ratio', 0.1, '0.1'],
  ['ratio', 0.1 + 0.2, /^0\.3/],
  ['ratio', 1.7976931348623157e308, /^1\.79769313486\d+e\+?308$/],
  ['ratio', 5e-324, /e-324$/],
  ['amount', '83261.85', /^83261\.850*$/],
  ['amount', '0.00000001', /^(0\.000000010*|1\.0e-08)$/],
  ['amount', '0', /^0(\.0*)?$/],
  ['amount', thirty, new RegExp(`^${thirty}0*$`), servers],
  ['price', '-99999999.99', '-99999999.99'],
  ['flag', false, /^(0|false)$/],
  ['flag', true, /^(1|true)$/],
  ['mood', 'ON_EDGE', 'on edge'],
  ['data', bigJson, bigJson],
  ['data', 'null', 'null'],
  ['data', '"text"', '"text"'],
  ['data', '1.5', '1.5'],
  ['file', '', /^(\\x)?$/],
  ['file', 'AP+AQQ==', /^(\\x)?00ff8041$/i],
  ['at', '2021-03-14T02:30:00.120Z', /^2021-03-14.02:30:00\.12/],
  ['at', '0033-04-03T15:00:00.000Z', /^0033-04-03.15:00:00/],
  ['precise', '1969-12-31T23:59:59.999999Z', /^1969-12-31.23:59:59\.999999/],
  ['precise', '9999-12-31T23:59:59.000001Z', /^9999-12-31.23:59:59\.000001/],
  ['day', '2024-02-29', '2024-02-29', servers],
  ['day', '0099-01-01', '0099-01-01', servers],
  ['clock', '00:00:00', /^00:00:00(\.0+)?$/, servers],
  ['clock', '23:59:59.999999', '23:59:59.999999', servers],
  ['single', 0.1, '0.1', servers],
  ['single', 16777216, /^(1\.6777216e\+07|16777200)$/, servers],
  ['uuid', '123e4567-e89b-42d3-a456-426614174000', '123e4567-e89b-42d3-a456-426614174000', 'postgresql'],
  ['address', '192.0.2.1', '192.0.2.1/32', 'postgresql'],
  ['bits', '0101', '0101', 'postgresql'],
  ['markup', '<a>b</a>', '<a>b</a>', 'postgresql'],
  ['money', '-1234567.89', /1,?234,?567\.89/, 'postgresql'],
  ['zonedClock', '09:30:00+05:45', '09:30:00+05:45', 'postgresql'],
  ['verbatim', '{ "b":1.0,\n"a":1e2 }', '{ "b":1.0,\n"a":1e2 }', 'postgresql'],
  ['words', ['', 'NULL', 'a,"b"\\'], '{"","NULL","a,\\"b\\"\\\\"}', 'postgresql'],
  ['words', [], '{}', 'postgresql'],
  ['bigs', ['9007199254740993', '0'], '{9007199254740993,0}', 'postgresql'],
  ['bigs', [], '{}', 'postgresql'],
  ['amounts', [thirty], new RegExp(`^\\{${thirty}0*\\}$`), 'postgresql'],
  ['flags', [true, false], '{t,f}', 'postgresql'],
  ['moods', ['ON_EDGE', 'CALM'], '{"on edge",CALM}', 'postgresql'],
  [
    'documents',
    ['12345678901234567890123', 'null', '[1]'],
    '{12345678901234567890123,"null",[1]}',
    'postgresql',
  ],
  ['files', ['AP8=', ''], '{"\\\\x00ff","\\\\x"}', 'postgresql'],
  ['moments', ['2021-01-01T00:00:00.000001Z'], '{"2021-01-01 00:00:00.000001+00"}', 'postgresql'],
  ['unsigned', '18446744073709551615', '18446744073709551615', 'mysql'],
  ['count', 4294967295, '4294967295', 'mysql'],
  ['tiny', -128, '-128', 'mysql'],
  ['year', 1999, '1999', 'mysql'],
  ['bit', true, '\x01', 'mysql'],
  ['bit', false, '\0', 'mysql'],
  ['stamp', '2038-01-19T03:14:07.000Z', '2038-01-19 03:14:07', 'mysql'],
]

const refused: [field: string, value: unknown, only?: string][] = [
  ['text', 'a\0b'],
  ['text', 'half \ud83d'],
  ['text', { contains: 'a' }],
  ['short', 'abcdef', servers],
  ['long', 'é'.repeat(40_000), 'mysql'],
  ['whole', 2147483648, servers],
  ['whole', { increment: 1 }],
  ['big', '9223372036854775808'],
  ['ratio', 'NaN'],
  ['amount', '12345678901234567.89', 'sqlite'],
  ['price', '1.005', servers],
  ['price', '100000000', servers],
  ['data', '{'],
  ['data', '12345678901234567890123', 'sqlite'],
  ['mood', 'on edge'],
  ['at', '2021-01-01T00:00:00.0001Z', servers],
  ['single', 16777217, servers],
  ['money', '0.001', 'postgresql'],
  ['unsigned', '-1', 'mysql'],
  ['year', 69, 'mysql'],
  ['stamp', '1969-01-01T00:00:00Z', 'mysql'],
]

/** What other programs may have stored: a field, SQL for the value, how it reads, and where. */
const odd: [field: string, sql: string, read: Value, only: string][] = [
  ['ratio', "'NaN'", 'NaN', 'postgresql'],
  ['ratio', "'-Infinity'", '-Infinity', 'postgresql'],
  ['ratio', '9e999', 'Infinity', 'sqlite'],
  ['amount', "'NaN'", 'NaN', 'postgresql'],
  ['amount', '0.1 + 0.2', '0.30000000000000004', 'sqlite'],
  ['amount', '1e21', '1000000000000000000000', 'sqlite'],
  ['whole', "'n/a'", 'n/a', 'sqlite'],
  ['whole', '1.5', '1.5', 'sqlite'],
  ['precise', "'infinity'", 'infinity', 'postgresql'],
  ['day', "'-infinity'", '-infinity', 'postgresql'],
  ['day', "'0044-03-15 BC'", '0044-03-15 BC', 'postgresql'],
  ['day', "'0000-00-00'", '0000-00-00', 'mysql'],
  ['at', "'0000-00-00'", '0000-00-00 00:00:00.000', 'mysql'],
  ['at', "'soon'", 'soon', 'sqlite'],
  ['at', "'2021-02-30'", '2021-02-30', 'sqlite'],
  ['clock', "'-838:59:59'", '-838:59:59', 'mysql'],
  ['clock', "'24:00:00'", '24:00:00', 'postgresql'],
  ['year', '0', 0, 'mysql'],
]

describe.each(providers)('values on %s', (provider) => {
  let app: OpenFixture
  beforeAll(async () => void (app = await openFixture({ fixture: 'values', provider })))
  afterAll(() => app.close())

  const applies = (only?: string) => !only || only.includes(provider)
  const columnOf = (field: string) => app.schema.tables[0].columns.find(({ name }) => name === field)
  const read = async (id, field) =>
    (await app.db.findMany('Sample', { select: [field], where: { id } }))[0][field]
  const matches = async (id, field, filter) => (await app.db.count('Sample', { id, [field]: filter })) === 1

  async function storedText(id, field) {
    const name = `"${columnOf(field).dbName}"`
    const asHex = field === 'file' && provider !== 'postgresql'
    const text = asHex ? `hex(${name})` : `CAST(${name} AS ${provider === 'mysql' ? 'CHAR' : 'TEXT'})`
    return (await app.sql(`SELECT ${text} AS stored FROM "Sample" WHERE id = ${id}`))[0].stored
  }

  async function expectFiltersToFind(id, field, value) {
    const column = columnOf(field)
    if (column.type === 'json' || field === 'markup') return
    expect(await matches(id, field, { equals: value })).toBe(true)
    expect(await matches(id, field, { not: value })).toBe(false)
    if (column.list) return
    expect(await matches(id, field, { in: [value, value] })).toBe(true)
    if (!isSeekable(column)) return
    expect(await matches(id, field, { gte: value, lte: value })).toBe(true)
    expect(await matches(id, field, { gt: value })).toBe(false)
    expect(await matches(id, field, { lt: value })).toBe(false)
  }

  test.each(kept.filter((entry) => applies(entry[3])))('%s keeps value %#', async (field, value, stored) => {
    const [created] = await app.db.createMany('Sample', [{ [field]: value }], ['id', field])
    const [updated] = await app.db.createMany('Sample', [{}], ['id'])
    expect(await app.db.updateMany('Sample', updated, { [field]: value })).toBe(1)
    expect(created[field]).toEqual(value)
    for (const { id } of [created, updated]) {
      expect(await storedText(id, field)).toEqual(
        typeof stored === 'string' ? stored : expect.stringMatching(stored),
      )
      expect(await read(id, field)).toEqual(value)
    }
    await expectFiltersToFind(created.id, field, value)
    if (columnOf(field).list) return

    expect(await matches(created.id, field, null)).toBe(false)
    await app.db.updateMany('Sample', { id: created.id }, { [field]: null })
    expect(await read(created.id, field)).toBeNull()
    expect(
      await app.sql(
        `SELECT 1 FROM "Sample" WHERE id = ${created.id} AND "${columnOf(field).dbName}" IS NULL`,
      ),
    ).toHaveLength(1)
    expect(await matches(created.id, field, null)).toBe(true)
    expect(await matches(created.id, field, { not: null })).toBe(false)
  })

  test.each(refused.filter((entry) => applies(entry[2])))('%s refuses value %#', async (field, value) => {
    const before = await app.db.count('Sample', {})
    await expect(app.db.createMany('Sample', [{}, { [field]: value }], [])).rejects.toMatchObject({
      kind: 'rejected',
      fields: [field],
    })
    expect(await app.db.count('Sample', {})).toBe(before)
  })

  test.each(odd.filter((entry) => applies(entry[3])))(
    '%s shows and finds a stored %s',
    async (field, sql, value) => {
      const [{ id }] = await app.db.createMany('Sample', [{}], ['id'])
      await app.sql(`UPDATE "Sample" SET "${field}" = ${sql} WHERE id = ${id}`)
      expect(await read(id, field)).toEqual(value)
      await expectFiltersToFind(id, field, value)
    },
  )

  test('neighbours that a float or a Date would confuse stay apart', async () => {
    const pairs = [
      ['big', '9007199254740992', '9007199254740993'],
      ['precise', '2021-01-01T00:00:00.123456Z', '2021-01-01T00:00:00.123457Z'],
      ...(provider === 'sqlite' ? [] : [['amount', thirty, `${thirty}1`]]),
    ]
    for (const [field, low, high] of pairs) {
      const [{ id }] = await app.db.createMany('Sample', [{ [field]: low }], ['id'])
      expect(await matches(id, field, high)).toBe(false)
      expect(await matches(id, field, { lt: high })).toBe(true)
    }
  })

  test('an untouched timestamp keeps its microseconds', async () => {
    const [{ id }] = await app.db.createMany('Sample', [{ precise: '2021-01-01T00:00:00.123456Z' }], ['id'])
    await app.db.updateMany('Sample', { id }, { whole: 1 })
    expect(await storedText(id, 'precise')).toContain('.123456')
  })

  test("filters take Prisma's own forms of a value", async () => {
    const row = { at: '2020-05-05T10:00:00.000Z', big: '77', amount: '1.5', file: 'AQI=', data: '{"a": 1}' }
    const [{ id }] = await app.db.createMany('Sample', [row], ['id'])
    const where = {
      at: new Date(row.at),
      big: 77n,
      amount: { gte: new app.generated.Prisma.Decimal('1.50'), lt: 2 },
      file: new Uint8Array([1, 2]),
      data: { path: provider === 'postgresql' ? ['a'] : '$.a', equals: 1 },
    }
    expect(await app.db.findMany('Sample', { select: ['id'], where })).toEqual([{ id }])
  })

  test('a number that the column cannot hold compares without an error', async () => {
    const [{ id }] = await app.db.createMany('Sample', [{ whole: 1 }], ['id'])
    const huge = '99999999999999999999'
    expect(await matches(id, 'whole', huge)).toBe(false)
    expect(await matches(id, 'whole', { lt: huge, gt: `-${huge}` })).toBe(true)
    expect(await matches(id, 'whole', { gt: huge })).toBe(false)
  })

  test.runIf(provider === 'postgresql')(
    'a UUID is found in any case, by a part, and never with an error',
    async () => {
      const [{ id }] = await app.db.createMany(
        'Sample',
        [{ uuid: 'ABCDEF00-0000-4000-8000-000000000000' }],
        ['id'],
      )
      expect(await matches(id, 'uuid', 'abcdef00000040008000000000000000')).toBe(true)
      expect(await matches(id, 'uuid', { $startsWith: 'ABCdef' })).toBe(true)
      expect(await matches(id, 'uuid', 'nonsense')).toBe(false)
    },
  )

  test.runIf(provider === 'postgresql')('lists are filtered by their items', async () => {
    const [{ id }] = await app.db.createMany(
      'Sample',
      [{ bigs: ['9007199254740993'], moods: ['ON_EDGE'] }],
      ['id'],
    )
    expect(await matches(id, 'bigs', { has: '9007199254740993' })).toBe(true)
    expect(await matches(id, 'bigs', { hasSome: ['9007199254740992'] })).toBe(false)
    expect(await matches(id, 'moods', { has: 'ON_EDGE', isEmpty: false })).toBe(true)
  })

  test.runIf(provider === 'sqlite')('text with a NUL or invalid UTF-8 is read whole', async () => {
    await app.sql(`INSERT INTO "Sample" (id, long) VALUES (9000, CAST(x'41e9420043' AS TEXT))`)
    expect(await read(9000, 'long')).toBe('A\ufffdB\0C')
  })
})
