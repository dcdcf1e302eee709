import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openFixture, providers } from '@/e2e/support'
import { transferOn } from './harness'

const texts = [
  '',
  ' ',
  '  both  ',
  'a\nb',
  'a\r\nb\r',
  '\tx',
  "'",
  "'tis",
  "'=1",
  "''+1",
  '=1+1',
  '-',
  '@a',
  ' =1',
  '"',
  '""',
  'a,"",b',
  'x;=1',
  '007',
  'NULL',
  'TRUE',
  '1.234',
  '03/04/2026',
  '_x0041_',
  '\u0001<&>',
  'é😀\u00a0',
  '\ufeffmark',
]

const everywhere = {
  text: texts,
  long: ['x'.repeat(20_000), ''],
  whole: [0, -2147483648, 1234],
  big: ['9223372036854775807', '-9007199254740993', '999999999999999', '1000000000000000'],
  ratio: [0.1 + 0.2, -1.234, 1e-300, 1.7976931348623157e308, 5],
  price: ['-0.01', '99999999.99'],
  flag: [true, false],
  mood: ['CALM', 'ON_EDGE'],
  data: ['null', '""', '-5', '"=x"', '{"a": [1, 12345678901234567890123]}'],
  file: ['', '+/8=', 'AAEC/w=='],
  at: [
    '2026-03-04T05:06:07.089Z',
    '1900-02-28T23:59:59.999Z',
    '9999-12-31T23:59:59.999Z',
    '2026-03-04T00:00:00.000Z',
  ],
}
const onServers = {
  amount: ['123456789012345678901234567890.123456789012345678901234567891', '1.234'],
  precise: ['2026-03-04T05:06:07.123456Z'],
  day: ['2026-03-04', '1900-01-01', '1900-03-01'],
  clock: ['00:00:00', '23:59:59.999999'],
  single: [0.1],
}
const samples = {
  sqlite: { ...everywhere, amount: ['1.234', '123.456'] },
  mysql: {
    ...everywhere,
    ...onServers,
    unsigned: ['18446744073709551615'],
    year: [1999],
    bit: [true],
    stamp: ['2026-03-04T05:06:07.000Z'],
  },
  postgresql: {
    ...everywhere,
    ...onServers,
    fixed: ['ab  '],
    uuid: ['123e4567-e89b-42d3-a456-426614174000'],
    address: ['192.0.2.1'],
    bits: ['0010', ''],
    markup: ['<a>b</a>'],
    money: ['-12.5'],
    zonedClock: ['10:00:00+02:00'],
    verbatim: ['{ "a" : 1.0 }'],
    words: [texts, [''], []],
    bigs: [['9223372036854775807', '-1']],
    amounts: [['1.234', '-0.5']],
    flags: [[true, false]],
    moods: [['ON_EDGE', 'CALM']],
    documents: [['{"a": 1}', '"b"', 'null', '[1, 2]']],
    files: [['+/8=', '']],
    moments: [['2026-03-04T05:06:07.123456Z']],
  },
}

describe.each(providers)('on %s', (provider) => {
  let fixture, transfer, before
  const everything = () =>
    transfer.rows('Sample', ...fixture.schema.tables[0].columns.map(({ name }) => name))

  beforeAll(async () => {
    fixture = await openFixture({ fixture: 'values', provider })
    transfer = transferOn(fixture)
    const rows = Object.entries(samples[provider]).flatMap(([name, values]) =>
      values.map((value) => ({ [name]: value })),
    )
    await fixture.db.createMany('Sample', [{ text: null }, ...rows], [])
    before = await everything()
  })
  afterAll(() => fixture.close())

  describe.each(['csv', 'xlsx'])('as %s', (format) => {
    test('importing an export writes nothing', async () => {
      const file = await transfer.download('Sample', { format })
      const statements = []
      const stop = fixture.db.onStatement((sql) => statements.push(sql))
      const report = await transfer.store('Sample', file, 'timeZone=Asia/Tokyo').finally(stop)
      expect(report.errors).toBeUndefined()
      expect(report).toMatchObject({ created: 0, updated: 0, unchanged: before.length })
      expect(statements.filter((sql) => /^(INSERT|UPDATE|DELETE)/.test(sql))).toEqual([])
    })

    test('importing it into an empty table brings back every value', async () => {
      const file = await transfer.download('Sample', { format })
      await fixture.sql('DELETE FROM "Sample"')
      expect((await transfer.store('Sample', file, 'timeZone=Asia/Tokyo')).errors).toBeUndefined()
      expect(await everything()).toEqual(before)
    })
  })

  test('JSON holds the values as the API gives them', async () => {
    expect(JSON.parse(await transfer.download('Sample', 'format=json&sort=id'))).toEqual(before)
  })
})
