import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { providers } from '@/e2e/support'
import { openApi } from '@/e2e/support/open-api'

const schemaText = `
model Sheet {
  id      Int     @id
  name    String  @db.Text
  remark  String  @db.Text
  extra   Json?
  payload String? @db.Text
  tags    String[] // only: postgresql
  marks   Mark[]
}
model Mark {
  id      Int     @id
  copied  String? @db.Text
  sheetId Int
  sheet   Sheet   @relation(fields: [sheetId], references: [id])
}`

const long = `start ${'é😀x'.repeat(4000)} end`
const extra = `{"text": "${'y'.repeat(9000)}"}`
const config = {
  entities: {
    Sheet: {
      computed: { size: { type: 'int', from: ['payload'], value: ({ payload }) => payload?.length ?? 0 } },
    },
    Mark: { relations: { sheet: { copy: { copied: 'remark' } } } },
  },
}

describe.each(providers)('long values on %s', (provider) => {
  let app: Awaited<ReturnType<typeof openApi>>
  const tags = provider === 'postgresql' ? { tags: Array(900).fill('a "b"}') } : {}
  const get = async (route: string) => (await app.api('GET', `/api/${route}`)).body
  beforeAll(async () => {
    app = await openApi({ provider, schemaText, config })
    const values = { id: 1, name: long, remark: long, payload: long, extra, ...tags }
    await app.api('POST', '/api/data/Sheet', {
      values,
      relations: { marks: { create: [{ values: { id: 1 } }] } },
    })
    await app.api('POST', '/api/data/Sheet', {
      values: { id: 2, name: 'Short', remark: 'z'.repeat(240), extra: '[1]' },
    })
  })
  afterAll(() => app.close())

  test('the short form has the start of a column, and never under `values`', async () => {
    const columns = ['name', 'remark', 'extra', 'size', ...Object.keys(tags)]
    const page = await get(`data/Sheet?short=1&columns=${columns}`)
    const [cut, whole] = page.rows
    expect(cut.values).toEqual({ id: 1, size: long.length })
    expect(Object.keys(cut.excerpts).toSorted()).toEqual(columns.filter((name) => name !== 'size').toSorted())
    expect(long.startsWith(cut.excerpts.remark) && cut.excerpts.remark.isWellFormed()).toBe(true)
    expect(cut.label).toBe((await get('data/Sheet/1')).label)
    expect(whole.values).toMatchObject({ remark: 'z'.repeat(240), extra: '[1]' })
    expect(whole.excerpts).toBeUndefined()
    expect(JSON.stringify(page).length).toBeLessThan(2500)
    const [mark] = (await get('data/Mark?short=1&columns=sheet,sheet.remark')).rows
    expect(mark.excerpts).toEqual({ 'sheet.remark': cut.excerpts.remark })
    expect(JSON.stringify(mark).length).toBeLessThan(1000)
  })

  test('a secret in Json is masked though what marks it lies past the cut', async () => {
    const secret = `[{"value": "s3cr3t${'x'.repeat(2000)}", "name": "API_KEY"}]`
    await app.sql('INSERT INTO "Sheet" ("id", "name", "remark", "extra") VALUES (3, ?, ?, ?)', [
      '',
      '',
      secret,
    ])
    const page = await get('data/Sheet?short=1&columns=extra&where.id.eq=3')
    await app.sql('DELETE FROM "Sheet" WHERE "id" = 3')
    expect(page.rows[0].values.extra).toContain('API_KEY')
    expect(JSON.stringify(page)).not.toContain('s3cr3t')
  })

  test('the database does the cutting', async () => {
    const [row] = await app.db.findMany('Sheet', {
      select: ['remark', 'extra'],
      cut: ['remark', 'extra'],
      where: { id: 1 },
      orderBy: [{ path: ['id'], descending: false }],
    })
    expect([[...row.remark].length, row.extra.length]).toEqual([1000, 1000])
  })

  test('scripts, exports, copies and the next page get whole values', async () => {
    expect((await get('data/Sheet?columns=remark')).rows[0].values).toMatchObject({
      name: long,
      remark: long,
      ...tags,
    })
    expect((await get('export/Sheet?format=json&columns=remark&short=1'))[0].remark).toBe(long)
    expect((await get('choices/Mark/sheet?q=start')).rows[0].values.remark).toBe(long)
    const first = await get('data/Sheet?short=1&sort=-name&limit=1')
    const second = await get(`data/Sheet?short=1&sort=-name&limit=1&after=${first.next}`)
    expect([first.rows[0].key, second.rows[0].key].toSorted()).toEqual(['1', '2'])
  })
})

test('a name that says bulk keeps a column out of the list and the search, and an opaque id does not lead', async () => {
  const app = await openApi({
    schemaText: `model Scan {\n id String @id @default(cuid())\n traceId String @unique\n initialData String\n imageBase64 String\n fileName String\n pages Int\n createdAt DateTime @default(now())\n}`,
  })
  const [{ list }] = (await app.api('GET', '/api/model')).body.entities
  await app.close()
  expect(list).toMatchObject({
    columns: ['fileName', 'pages', 'traceId', 'createdAt'],
    search: ['fileName', 'createdAt', 'id', 'traceId'],
  })
})
