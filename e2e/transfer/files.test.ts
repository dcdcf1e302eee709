import fc from 'fast-check'
import iconv from 'iconv-lite'
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest'
import { openFixture } from '@/e2e/support'
import { itemSchema, messages, sheetRow, transferOn, workbook } from './harness'

let fixture, transfer
beforeAll(async () => {
  fixture = await openFixture({ schemaText: itemSchema })
  transfer = transferOn(fixture)
})
afterAll(() => fixture.close())
beforeEach(() => fixture.sql('DELETE FROM "Item"'))

const items = () => transfer.rows('Item', 'name', 'sku', 'unitPrice', 'active', 'addedAt')
const clean =
  'name,sku,unitPrice,active,addedAt\nCafé “€”,00420,1234.5,true,2026-03-04\nPen,,0.25,false,2026-12-25\n'
const meant = [
  { name: 'Café “€”', sku: '00420', unitPrice: '1234.5', active: true, addedAt: '2026-03-04T00:00:00.000Z' },
  { name: 'Pen', sku: null, unitPrice: '0.25', active: false, addedAt: '2026-12-25T00:00:00.000Z' },
]
const eachLine = (change) => clean.replace(/.+/g, change)
const header = sheetRow('Name', 'SKU', 'Unit price', 'Active', 'Added at')

test.each([
  ['plain UTF-8', clean],
  ['a byte-order mark', `\ufeff${clean}`],
  ['UTF-16 with tabs', iconv.encode(clean.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
  ['big-endian UTF-16 with no mark', iconv.encode(clean, 'utf-16be')],
  ['Windows-1252', iconv.encode(clean, 'windows-1252')],
  ['a sep line', `sep=;\r\n${clean.replaceAll(',', ';')}`],
  ['carriage returns', clean.replaceAll('\n', '\r')],
  ['mixed line ends and no last one', clean.replace('\n', '\r\n').trim()],
  ['a title and empty rows', `Stock list, spring\n,,,,\n\n${clean.replaceAll('\n', '\n\n')},,,,\n`],
  ['trailing empty columns', eachLine((line) => `${line},,`)],
  ['every cell quoted', eachLine((line) => `"${line.replaceAll(',', '","')}"`)],
  ['a space after each comma', clean.replaceAll(',', ', ')],
  ['labels and column names', clean.replace(/.*/, ' NAME ,S.K.U.,Price Each,active?,added_at')],
  [
    'German habits',
    'Name;SKU;Unit price;Active;Added at\nCafé “€”;00420;1.234,50 €;WAHR;04.03.2026\nPen;;0,25;nein;25.12.2026',
  ],
  [
    'American habits',
    'Name,SKU,Unit price,Active,Added at\nCafé “€”,00420,"$1,234.50",Yes,3/4/2026\nPen,,.25,0,12/25/2026 12:00 AM',
  ],
  [
    'typed cells of a workbook',
    workbook(
      {
        Empty: '',
        Stock:
          sheetRow('Stock list') +
          header +
          sheetRow(
            '<c t="s"><v>0</v></c>',
            '<c s="3"><v>420</v></c>',
            '<c s="4"><f>A1</f><v>1234.5000000000002</v></c>',
            '<c t="b"><v>1</v></c>',
            '<c s="1"><v>46085</v></c>',
          ) +
          sheetRow('Pen', '<c r="C4"><v>0.25</v></c>', '<c><v>0</v></c>', '<c s="2"><v>46381</v></c>'),
      },
      { strings: ['<r><t>Café </t></r><r><t>“€”</t></r><rPh><t>kafe</t></rPh>'] },
    ),
  ],
])('a file with %s gives the same records', async (_, file) => {
  expect(messages(await transfer.store('Item', await file))).toBeUndefined()
  expect(await items()).toEqual(meant)
})

const column = (name, ...cells) => `name,${name}\n${cells.map((cell) => `x,"${cell}"`).join('\n')}`
const stored = async (name) => (await transfer.rows('Item', name)).map((row) => row[name])

test.each([
  ['addedAt', ['03/04/2026'], 'dateOrder=dmy', ['2026-04-03T00:00:00.000Z']],
  ['addedAt', ['03/04/2026'], 'dateOrder.addedAt=mdy', ['2026-03-04T00:00:00.000Z']],
  [
    'addedAt',
    ['4-Mar-49', '4-Mar-50'],
    'firstYear=1950',
    ['2049-03-04T00:00:00.000Z', '1950-03-04T00:00:00.000Z'],
  ],
  ['unitPrice', ['1,234', '5'], 'decimal=point', ['1234', '5']],
  ['unitPrice', ['1.234'], 'decimal.2=comma', ['1234']],
])('%s %j is refused until it has %s', async (name, cells, option, values) => {
  const { errors, questions } = await transfer.store('Item', column(name, ...cells))
  expect(errors).toMatchObject([{ code: 'ambiguous', row: 2, column: name }])
  expect(errors[0].message).toContain(option.replace(/\.\w+/, ''))
  expect(questions).toHaveLength(1)
  expect(await stored(name)).toEqual([])
  await transfer.store('Item', column(name, ...cells), option)
  expect(await stored(name)).toEqual(values)
})

test('the last value of a long column settles the first', async () => {
  await transfer.store('Item', column('unitPrice', '1.234', ...Array(2100).fill('7'), '2,5'))
  expect((await stored('unitPrice'))[0]).toBe('1234')
})

test('a column written both ways is asked about, and the answer refuses the other way', async () => {
  const dates = column('addedAt', '25/12/2026', '12/25/2026')
  expect((await transfer.store('Item', dates)).errors).toMatchObject([{ code: 'ambiguous', row: 3 }])
  expect((await transfer.store('Item', dates, 'dateOrder=mdy')).errors).toMatchObject([
    { code: 'invalid', row: 2 },
  ])
  expect(
    (await transfer.store('Item', column('unitPrice', '1,5', '1.5'), 'decimal=comma')).errors,
  ).toMatchObject([{ row: 3 }])
})

test('whole numbers take the thousands separator that goes with the delimiter', async () => {
  await transfer.store('Item', column('stock', '1,000'))
  await transfer.store('Item', 'name;stock\nx;2.000')
  expect((await transfer.store('Item', column('stock', '3.000'))).errors).toMatchObject([
    { code: 'ambiguous' },
  ])
  expect(await stored('stock')).toEqual([1000, 2000])
})

test('a time with no zone is in UTC, or in the zone given', async () => {
  expect((await transfer.store('Item', column('addedAt', '2026-07-01 12:00'))).zoneless).toEqual(['addedAt'])
  await transfer.store(
    'Item',
    column('addedAt', '2026-07-01 12:00', '2026-03-29 03:30:00.25', '2026-07-01 12:00Z'),
    'timeZone=Europe/Paris',
  )
  expect(await stored('addedAt')).toEqual([
    '2026-07-01T12:00:00.000Z',
    '2026-07-01T10:00:00.000Z',
    '2026-03-29T01:30:00.250Z',
    '2026-07-01T12:00:00.000Z',
  ])
  const odd = await transfer.store(
    'Item',
    column('addedAt', '2026-03-29 02:30', '2026-10-25 02:30'),
    'timeZone=Europe/Paris',
  )
  expect(messages(odd)).toEqual([
    expect.stringContaining('skip this time'),
    expect.stringContaining('comes twice'),
  ])
})

test('a workbook that counts its days from 1904 gives the same day', async () => {
  const Stock = sheetRow('name', 'addedAt') + sheetRow('x', '<c s="2"><v>44623.75</v></c>')
  await transfer.store('Item', await workbook({ Stock }, { book: '<workbookPr date1904="1"/>' }))
  expect(await stored('addedAt')).toEqual(['2026-03-04T18:00:00.000Z'])
})

test('a label is found though a word processor has curled its apostrophe', async () => {
  await fixture.sql(`INSERT INTO "Maker" (id, name) VALUES (7, 'O''Neill')`)
  await transfer.store('Item', 'name,maker\na,O’Neill')
  expect(await transfer.rows('Item', 'makerId')).toEqual([{ makerId: 7 }])
})

test('a row of totals is asked about', async () => {
  const file = 'name;sku;unitPrice\nPen;P;1,5\nTotal:;;1,50 €'
  expect(messages(await transfer.store('Item', file))).toEqual([expect.stringContaining('lastRow=skip')])
  await transfer.store('Item', file, 'lastRow=skip')
  expect(await stored('name')).toEqual(['Pen'])
})

test('of two sheets, the one named is read', async () => {
  const file = await workbook({ A: sheetRow('name') + sheetRow('a'), B: sheetRow('name') + sheetRow('b') })
  expect(messages(await transfer.store('Item', file))).toEqual([
    expect.stringContaining('sheet=A or sheet=B'),
  ])
  await transfer.store('Item', file, 'sheet=B')
  expect(await stored('name')).toEqual(['b'])
})

test('another code page is read once it is named', async () => {
  const file = iconv.encode('name\nКарандаш', 'windows-1251')
  expect((await transfer.store('Item', file)).errors).toMatchObject([{ path: ['encoding'] }])
  await transfer.store('Item', file, 'encoding=windows-1251')
  expect(await stored('name')).toEqual(['Карандаш'])
})

test.each([
  ['', 'The file is empty.'],
  ['name,sku\na,1\n"b,2\nc,3', 'Row 3 has a quote that is never closed'],
  ['name,sku\na,1\nb', "Row 3: It has 1 of the header's 2 cells"],
  ['name,sku\na,1\nb, c,2', 'Row 3, column "(C)": This cell has no header'],
  ['name,colour\na,red', 'column "colour": It matches no field of Item'],
  ['name,Name\na,b', 'Column "name" fills Name too'],
  ['[{"name":"a"}]', 'not a CSV or XLSX file'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old XLS file'],
  [Buffer.concat([Buffer.from('name\né\n'), Buffer.from([0xe9])]), 'Line 3 is not in UTF-8'],
  ['name\na\0b', 'Row 2, column "name", value "a\0b": Text cannot contain the NUL'],
  [`name\na${','.repeat(5000)}b`, 'more than 2,000 columns'],
  [workbook({ A: sheetRow('name') + sheetRow('<c t="e"><v>#N/A</v></c>') }), 'holds the error #N/A'],
  [workbook({ A: sheetRow('name') + sheetRow('<c><f>1+1</f></c>') }), 'no saved result'],
  [workbook({ A: sheetRow('name') + sheetRow('<c><v>1.23456789012345E+17</v></c>') }), 'only 15 digits'],
  [workbook({ A: sheetRow('name') + '<row>' }), 'damaged'],
])('bad file %# is refused with its cause', async (file, cause) => {
  expect(messages(await transfer.store('Item', await file))).toEqual([expect.stringContaining(cause)])
  expect(await items()).toEqual([])
})

test('a workbook is refused by its size once unzipped, shared text included', async () => {
  const limited = transferOn(fixture, { limits: { importUnzippedBytes: 100_000 } })
  const large = await workbook({ A: sheetRow('name') + sheetRow('x'.repeat(100_000)) })
  const repeating = await workbook(
    { A: sheetRow('name') + sheetRow('<c t="s"><v>0</v></c>').repeat(20) },
    { strings: [`<t>${'x'.repeat(10_000)}</t>`] },
  )
  for (const file of [large, repeating])
    expect(await limited.store('Item', file)).toMatchObject({
      status: 413,
      errors: [{ message: expect.stringContaining('limits.importUnzippedBytes') }],
    })
})

test('a temporary folder that cannot be used is named', async () => {
  vi.stubEnv('TMPDIR', `${fixture.folder}/absent`)
  const importing = transfer.store('Item', clean).finally(() => vi.unstubAllEnvs())
  await expect(importing).rejects.toMatchObject({ status: 503, message: expect.stringContaining('TMPDIR') })
})

test('a malformed file is stored whole or refused whole, and never fails unexpectedly', async () => {
  const sheet =
    header +
    sheetRow(
      'a',
      '<c s="3"><v>1</v></c>',
      '<c r="C2"><v>2.5</v></c>',
      '<c t="b"><v>1</v></c>',
      '<c s="2"><v>46085.5</v></c>',
    )
  const pieces = [
    '"',
    ',',
    ';',
    '\n',
    '\r',
    '\0',
    'ÿ',
    '-',
    '.',
    '9'.repeat(30),
    'e999',
    '<',
    '/',
    '&',
    "'",
    'id',
    'maker',
    '__proto__',
    '',
  ]
  const edits = fc.array(fc.tuple(fc.nat(3000), fc.nat(3), fc.constantFrom(...pieces)), {
    minLength: 1,
    maxLength: 4,
  })
  const spoil = (text, list) =>
    list.reduce(
      (now, [at, cut, piece]) => now.slice(0, at % now.length) + piece + now.slice((at % now.length) + cut),
      text,
    )
  const zipped = (await workbook({ A: sheet })).toString('latin1')
  const files = fc.oneof(
    edits.map((list) => spoil(clean, list)),
    edits.map((list) => spoil('id,name,maker,makerId,stock\n1,a,,,5\n,b,,,7\n', list)),
    edits.map((list) => workbook({ A: spoil(sheet, list) })),
    edits.map((list) =>
      Buffer.from(
        spoil(
          zipped,
          list.map(([at, , piece]) => [at, piece.length, piece]),
        ),
        'latin1',
      ),
    ),
    fc.uint8Array({ maxLength: 200 }),
  )
  const property = fc.asyncProperty(files, async (file) => {
    await fixture.sql('DELETE FROM "Item"')
    const report = await transfer.store('Item', await file)
    expect(report.status ?? 200).toBeLessThan(500)
    expect(await items()).toHaveLength(report.errors ? 0 : report.rows)
  })
  await fc.assert(property, { seed: 7, numRuns: 600 })
}, 120_000)
