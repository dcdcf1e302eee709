import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { userWith } from '@/e2e/rules/harness'
import { openFixture, providers } from '@/e2e/support'
import { itemSchema, messages, transferOn } from './harness'

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1)).join('\n')

describe.each(providers)('on %s', (provider) => {
  let fixture, transfer
  const withItem = (Item, user?) => transferOn(fixture, { entities: { Item } }, user)
  const names = async () => (await transfer.rows('Item', 'name')).map(({ name }) => name)

  beforeAll(async () => {
    fixture = await openFixture({ schemaText: itemSchema, provider })
    transfer = transferOn(fixture)
    await transfer.store('Maker', 'id,name,code\n1,Acme,AC\n2,Twin,T1\n3,Twin,T2\n4,2,N\n5,Solo,')
  })
  afterAll(() => fixture.close())
  beforeEach(async () => {
    await fixture.script('DELETE FROM "Item"; UPDATE "Person" SET "bossId" = NULL; DELETE FROM "Person"')
    await transfer.store('Item', 'id,name,sku,stock,apiToken\n1,Pen,P,5,hush\n2,Ink,I,6,')
  })

  test('rows update by key or unique field, and the rest are created', async () => {
    const file = 'id,sku,name,stock,apiToken\n1,P,Pen,5,\n,I,Blue ink,,\n,N,Nib,1,'
    const counts = { created: 1, updated: 1, unchanged: 1, refused: 0 }
    const preview = await transfer.preview('Item', file)
    expect(preview).toMatchObject({ ...counts, stored: false })
    expect(preview.examples[0]).toMatchObject({ row: 3, action: 'update', was: { 3: 'Ink', 4: '6' } })
    expect(await names()).toEqual(['Pen', 'Ink'])
    expect(await transfer.store('Item', file)).toMatchObject({ ...counts, stored: true })
    expect(await transfer.rows('Item', 'name', 'stock', 'apiToken')).toEqual([
      { name: 'Pen', stock: 5, apiToken: 'hush' },
      { name: 'Blue ink', stock: null, apiToken: null },
      { name: 'Nib', stock: 1, apiToken: null },
    ])
  })

  test('every refused row is named, in any batch, and nothing is stored', async () => {
    const odd = { 5: '900,a,P,1', 7: ',b,S7,many', 2500: ',,S2500,1', 4100: '901,c,I,1', 4200: ',d,S9,1' }
    const report = await transfer.store(
      'Item',
      `id,name,sku,stock\n${lines(4300, (at) => odd[at] ?? `,x,S${at},1`)}`,
    )
    expect(messages(report)).toEqual([
      'Row 6, column "sku", value "P": Another item already has this SKU.',
      'Row 8, column "stock", value "many": Enter a whole number.',
      'Row 2501, column "name": Name is required.',
      'Row 4101, column "sku", value "I": Another item already has this SKU.',
      'Row 4201: Row 10 is about the same record.',
    ])
    expect(report).toMatchObject({ created: 4295, refused: 5, stored: false })
    expect(await names()).toEqual(['Pen', 'Ink'])
  })

  test('rows that a listener refuses after they are written are all named', async () => {
    const afterCreate = ({ values, reject }) => values.stock > 9 && reject('Too many.')
    const report = await withItem({ on: { afterCreate } }).store('Item', 'name,stock\na,10\nb,1\nc,11')
    expect(messages(report)).toEqual(['Row 2: Too many.', 'Row 4: Too many.'])
    expect(await names()).toEqual(['Pen', 'Ink'])
  })

  test('rows that bring their ids leave the next id free, and a preview leaves it alone', async () => {
    const next = async () => (await fixture.db.createMany('Item', [{ name: 'next' }], ['id']))[0].id
    const from = await next()
    const file = `id,name\n,blank\n${from + 1},own\n${from + 50},far`
    expect(await transfer.preview('Item', file)).toMatchObject({ created: 3 })
    expect(await transfer.store('Item', file)).toMatchObject({ created: 3 })
    expect((await names()).slice(3)).toEqual(['own', 'far', 'blank'])
    await transfer.store('Item', `id,name\n${from + 500},further`)
    await transfer.preview('Item', 'id,name\n2000000,typo\n,blank')
    const id = await next()
    expect(id).toBeGreaterThan(from + 500)
    // MySQL keeps a counter that an insert has raised, even one that is rolled back.
    if (provider !== 'mysql') expect(id).toBe(from + 501)
  })

  test('a relation is matched by key, unique field or label', async () => {
    await transfer.store('Item', 'name,Maker\na,1\nb,T2\nc, SOLO \nd,')
    await transfer.store('Item', 'name,maker.code\ne,N')
    expect((await transfer.rows('Item', 'makerId')).slice(2).map(({ makerId }) => makerId)).toEqual([
      1,
      3,
      5,
      null,
      4,
    ])
  })

  test('a relation that could mean two records, or none, is refused', async () => {
    const { errors } = await transfer.store('Item', 'name,maker\na,Twin\nb,2\nc,Nobody')
    expect(errors.map(({ path, code }) => [...path, code])).toEqual([
      [2, 'maker', 'ambiguous'],
      [3, 'maker', 'ambiguous'],
      [4, 'maker', 'not_found'],
    ])
  })

  test('every bad cell of a row is named', async () => {
    const { errors } = await transfer.store('Item', 'name,maker,stock,addedAt\na,Nobody,x,31/02/2026')
    expect(errors.map(({ column }) => column).toSorted()).toEqual(['addedAt', 'maker', 'stock'])
  })

  test('an export of labels, counts and related fields comes back unchanged', async () => {
    await transfer.store('Item', 'id,makerId\n1,3\n2,4')
    const items = await transfer.download('Item', 'columns=id,maker,maker.name,maker.code')
    expect(await transfer.store('Item', items)).toMatchObject({ unchanged: 2, stored: true })
    const makers = await transfer.store('Maker', await transfer.download('Maker', 'columns=id,items'))
    expect(makers).toMatchObject({
      unchanged: 5,
      columns: [{ target: 'id' }, { target: null, leftOut: expect.any(String) }],
    })
  })

  test.each([
    ['label', 'name,boss\nAl,Cy\nBo,Al\nCy,'],
    ['key', 'id,name,boss\n7,Al,9\n8,Bo,7\n9,Cy,'],
    ['foreign key', 'id,name,bossId\n7,Al,9\n8,Bo,7\n9,Cy,'],
  ])('rows refer to later rows of the file, and to earlier ones, by %s', async (_, file) => {
    expect(messages(await transfer.store('Person', file))).toBeUndefined()
    const people = await transfer.rows('Person', 'id', 'name', 'bossId')
    const bosses = people.map(({ name, bossId }) => `${name} ${people.find(({ id }) => id === bossId)?.name}`)
    expect(bosses.toSorted()).toEqual(['Al Cy', 'Bo Al', 'Cy undefined'])
  })

  test.each(['maker\na,Solo', 'maker\na,5', 'makerId\na,5'])(
    'a choice outside the filter is refused: %j',
    async (rest) => {
      const filtered = withItem({ relations: { maker: { choices: { where: { code: { not: null } } } } } })
      expect((await filtered.store('Item', `name,${rest}\nb,1`)).errors).toMatchObject([
        { row: 2, column: rest.split('\n')[0] },
      ])
      expect(await names()).toEqual(['Pen', 'Ink'])
    },
  )

  test('read-only, computed and rewritten values come back unchanged, and cannot be set', async () => {
    const ruled = withItem({
      fields: { stock: { readOnly: true } },
      computed: { loud: { type: 'string', from: ['name'], value: ({ name }) => `${name}!` } },
      on: { afterLoad: ({ set }) => set('sku', 'masked') },
    })
    const file = String(await ruled.download('Item'))
    expect(file).toMatch(/1,Pen,masked,.*Pen!/)
    expect(await ruled.store('Item', file)).toMatchObject({ unchanged: 2, stored: true })
    expect((await ruled.store('Item', file.replace(',5,', ',50,'))).errors).toMatchObject([
      { code: 'read_only', column: 'stock' },
    ])
  })

  test('a filter that depends on the row judges each row by its own values', async () => {
    const where = ({ values }) => ({ code: values.name })
    const filtered = withItem({ relations: { maker: { choices: { where } } } })
    expect((await filtered.store('Item', 'name,maker\nAC,Acme\nT1,Acme')).errors).toMatchObject([{ row: 3 }])
  })

  test('a row from an older version of its record is a conflict, unless it changes nothing', async () => {
    const versioned = withItem({ version: 'stock' })
    expect(await versioned.store('Item', 'id,name,stock\n1,Pen,4\n2,Gel,6')).toMatchObject({
      unchanged: 1,
      updated: 1,
    })
    expect((await versioned.store('Item', 'id,name,stock\n2,Oil,6')).errors).toMatchObject([
      { code: 'conflict' },
    ])
    expect(await names()).toEqual(['Pen', 'Gel'])
  })

  test('permissions hold for what is read and what is written', async () => {
    const limited = withItem({ access: { read: () => ({ sku: 'P' }), create: false } }, userWith('editor'))
    expect(String(await limited.download('Item', 'columns=name'))).toBe('\ufeffname\r\nPen\r\n')
    expect((await limited.store('Item', 'id,name\n1,Mine\n2,Theirs')).errors).toMatchObject([
      { row: 3, code: 'forbidden' },
    ])
    expect(await withItem({}, userWith('viewer')).preview('Item', 'name\na')).toMatchObject({ status: 403 })
    expect(await names()).toEqual(['Pen', 'Ink'])
  })

  test('columns are matched or left out as asked, and a mistyped option stores nothing', async () => {
    const file = 'Title,Colour\nNib,red'
    expect(await transfer.store('Item', file, 'column.Title=name&column.2=&dryrun=1')).toMatchObject({
      status: 422,
    })
    expect(await transfer.store('Item', file, 'column.Title=name&column.2=')).toMatchObject({ created: 1 })
    expect(await names()).toEqual(['Pen', 'Ink', 'Nib'])
  })
})
