// What this folder takes for granted about Prisma's SQL. If an upgrade fails here, mend the file that the test names.
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openFixture, providers, type OpenFixture } from '@/e2e/support'

const schemaText = `
model Owner {
  id    Int    @id
  name  String
  notes Note[]
}
model Note {
  id      String    @id @default(uuid())
  code    String    @default(cuid())
  at      DateTime?
  done    Boolean?
  size    BigInt?
  ownerId Int?
  owner   Owner?    @relation(fields: [ownerId], references: [id])
}`

describe.each(providers)('the SQL that Prisma writes for %s', (provider) => {
  let app: OpenFixture
  beforeAll(async () => {
    app = await openFixture({ schemaText, provider, setup: `INSERT INTO "Owner" VALUES (1, 'Ana')` })
  })
  afterAll(() => app.close())

  /** With one kind of quote and of placeholder, and with no schema before a table. */
  async function sent(work: () => Promise<unknown>) {
    const statements: string[] = []
    const stop = app.db.onStatement((sql) => statements.push(sql))
    await work().finally(stop)
    return statements.map((sql) =>
      sql
        .replaceAll('`', '"')
        .replace(/"(public|main)"\./g, '')
        .replace(/\$\d+/g, '?'),
    )
  }

  test('row-source.ts: a findMany is one SELECT of plain columns, which ends in its order and its paging', async () => {
    const query = {
      select: { id: true },
      where: { owner: { name: 'Ana' } },
      orderBy: [{ owner: { name: 'desc' } }, { at: 'asc' }],
    }
    expect(await sent(() => app.prisma.note.findMany(query))).toEqual([
      expect.stringMatching(
        /^SELECT "Note"\."id" FROM "Note" LEFT JOIN .* WHERE .* ORDER BY "\w+"\."name" DESC, "Note"\."at" ASC( (LIMIT \? )?OFFSET \?)?$/,
      ),
    ])
  })

  test('row-source.ts: what is left of it takes another select list, with the table under its own name', async () => {
    const query = {
      select: ['name'],
      where: { notes: { none: {} } },
      orderBy: [{ path: ['name'], descending: true }],
      take: 2,
    }
    const [statement] = await sent(async () =>
      expect(await app.db.findMany('Owner', query)).toEqual([{ name: 'Ana' }]),
    )
    expect(statement).toMatch(/^SELECT .*"Owner"\."name".* AS _0 FROM "Owner" WHERE .* DESC LIMIT 2$/)
    expect(statement).not.toContain('OFFSET')
  })

  test('stand-ins.ts: `equals` is the column, an equals sign and one placeholder', async () => {
    const where = { code: { equals: 'a' }, at: { equals: new Date(0) }, size: { equals: 1 } }
    const [statement] = await sent(() => app.prisma.note.findMany({ select: { id: true }, where }))
    for (const name of Object.keys(where))
      expect(statement).toMatch(new RegExp(`"Note"\\."${name}"(::\\w+)? = \\?`))
  })

  test('stand-ins.ts and writes.ts: an updateMany is one UPDATE, whose SET names each column without its table', async () => {
    const update = { where: { code: 'a' }, data: { done: true, size: 1 } }
    expect(await sent(() => app.prisma.note.updateMany(update))).toEqual([
      expect.stringMatching(/^UPDATE "Note" SET "done" = \?, "size" = \? WHERE /),
    ])
  })

  test('stand-ins.ts: each stand-in reaches the adapter as it was given, and is replaced', async () => {
    const [{ id }] = await app.db.createMany('Note', [{}], ['id'])
    const values = { at: '2001-02-03T04:05:06.007Z', size: '9007199254740993', done: true }
    expect(await app.db.updateMany('Note', { id }, values)).toBe(1)
    const where = { ...values, code: { $startsWith: 'C' } }
    expect(await app.db.findMany('Note', { select: ['id', ...Object.keys(values)], where })).toEqual([
      { id, ...values },
    ])
    expect(await app.db.deleteMany('Note', where)).toBe(1)
  })

  test('generated-ids.ts: a createMany has the same parameters for each row, with its ids among them', async () => {
    const rows = await app.db.createMany('Note', [{}, {}, {}], ['id', 'code'])
    expect(new Set(rows.flatMap(Object.values)).size).toBe(6)
    for (const row of rows)
      expect(row).toEqual({
        id: expect.stringMatching(/^[0-9a-f]{8}-[0-9a-f-]{27}$/),
        code: expect.stringMatching(/^c\w{24}$/),
      })
  })

  test('sql/failure.ts: a write starts with its verb and its table, by which a refusal finds its field', async () => {
    const [statement] = await sent(() => app.prisma.note.deleteMany({ where: { code: 'a' } }))
    expect(statement).toMatch(/^DELETE FROM "Note" WHERE /)
    await app.db.createMany('Owner', [{ id: 2, name: 'Bo' }], [])
    await expect(app.db.updateMany('Owner', { id: 2 }, { id: 1 })).rejects.toMatchObject({
      kind: 'unique',
      fields: ['id'],
    })
  })
})
