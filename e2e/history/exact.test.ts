import { describe, expect, test } from 'vitest'
import { refused, userWith } from '@/e2e/rules/harness'
import { providers } from '@/e2e/support'
import { forecastDelete } from '@/lib/features/history/forecast'
import { useFixture } from './harness'

const schemaText = `
datasource db {
  provider = "sqlite"
}

model Folder {
  id        Int       @id @default(autoincrement())
  name      String
  code      String?
  version   Int       @default(1)
  updatedAt DateTime?
  updatedBy String?
  papers    Paper[]
}

model Paper {
  id       BigInt    @id
  folderId Int
  folder   Folder    @relation(fields: [folderId], references: [id], onDelete: Cascade)
  position Int?
  body     String?   @db.Text
  scan     Bytes?
  data     Json?
  price    Decimal?  @db.Decimal(12, 4)
  ratio    Float?
  grade    Int?      @default(5)
  sentAt   DateTime?
  touched  DateTime  @updatedAt
}

model Box {
  id    Int  @id @default(autoincrement())
  width Int
  area  Int?
}
`
const config = {
  entities: {
    Folder: {
      timestamps: true,
      blame: true,
      version: 'version',
      relations: { papers: { position: 'position' } },
      on: { beforeCreate: ({ set }) => set('code', String(Math.random())) },
    },
  },
}
const area = '"area" INT GENERATED ALWAYS AS ("width" * "width") STORED'
const boxes = {
  sqlite: `DROP TABLE "Box"; CREATE TABLE "Box" ("id" INTEGER PRIMARY KEY, "width" INT NOT NULL, ${area});`,
  postgresql: `DROP TABLE "Box"; CREATE TABLE "Box" ("id" INT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, "width" INT NOT NULL, ${area});`,
  mysql: `DROP TABLE Box; CREATE TABLE Box (id INT AUTO_INCREMENT PRIMARY KEY, width INT NOT NULL, ${area.replaceAll('"', '')});`,
}
const body = `${'long ü '.repeat(1000)}end`
const scan = Buffer.from(Array.from({ length: 5000 }, (_, at) => at % 256)).toString('base64')

describe.each(providers)('the values that undo puts back on %s', (provider) => {
  const { as, dump, fixture } = useFixture({ schemaText, provider, config, setup: boxes[provider] })
  let next = 9007199254740993n
  const paper = (values = {}) => ({ values: { id: String(next++), ...values } })

  test('are exact for every type, whatever defaults, positions, stamps and listeners would make of them', async () => {
    const full = {
      body,
      scan,
      data: '{"n": 12345678901234567890}',
      price: '12345678.0001',
      ratio: 0.1 + 0.2,
      sentAt: '2020-02-29T23:59:59.123Z',
    }
    const { key } = await as().create(
      'Folder',
      { name: 'Tax' },
      { papers: { create: [paper(full), paper({ data: 'null', grade: null })] } },
    )
    await fixture().sql('UPDATE "Paper" SET "position" = NULL')
    await fixture().sql('UPDATE "Folder" SET "updatedBy" = NULL, "version" = 7')
    const before = await dump()
    await as(userWith('editor')).undo((await as().remove('Folder', key)).entry)
    expect(await dump()).toEqual(before)
  })

  test('include long text and bytes, of which the entry shows the size and the part that changed', async () => {
    const me = as()
    const made = paper({ body, scan })
    await me.create('Folder', { name: 'Scans' }, { papers: { create: [made] } })
    const { entry } = await me.update('Paper', made.values.id, {
      body: body.replace(/end$/, 'fin'),
      scan: 'AAE=',
    })
    expect((await me.entry(entry)).changes[0]).toMatchObject({
      members: expect.arrayContaining([
        { name: 'scan', before: { size: 5000 }, after: { size: 2 } },
        {
          name: 'body',
          before: { size: 7003, excerpt: expect.stringMatching(/^….{60}end$/) },
          after: { size: 7003, excerpt: expect.stringMatching(/fin$/) },
        },
      ]),
    })
    await me.undo(entry)
    expect(
      await fixture().db.findMany('Paper', { select: ['body', 'scan'], where: { id: made.values.id } }),
    ).toEqual([{ body, scan }])
  })

  test('leave out stamps and the version, which move on as with any save', async () => {
    const { key } = await as().create('Folder', { name: 'Old' })
    const { entry } = await as().update('Folder', key, { name: 'New' })
    await as().update('Folder', key, { code: 'later' })
    await as(userWith('editor')).undo(entry)
    expect(
      await fixture().db.findMany('Folder', {
        select: ['name', 'code', 'version', 'updatedBy'],
        where: { id: Number(key) },
      }),
    ).toEqual([{ name: 'Old', code: 'later', version: 4, updatedBy: 'editor@example.com' }])
  })

  test('keep an identity, and leave a computed column to the database', async () => {
    const me = as()
    await fixture().sql('INSERT INTO "Box" ("width") VALUES (3)')
    const before = await dump()
    await me.undo((await me.update('Box', '1', { width: 4 })).entry)
    await me.undo((await me.remove('Box', '1')).entry)
    expect(await dump()).toEqual(before)
  })

  test('are not kept beyond the limit on bytes, as the delete says beforehand', async () => {
    const me = as(undefined, { ...config, limits: { historyBytes: 4000 } })
    const { key, entry: created } = await me.create(
      'Folder',
      { name: 'Big' },
      { papers: { create: [paper({ scan })] } },
    )
    expect((await me.entry(created)).cannotUndo).toBeUndefined()
    expect(
      (await forecastDelete(me.context, me.entity('Folder'), [{ id: Number(key) }])).irreversible,
    ).toMatch(/too large/)
    const { entry } = await me.remove('Folder', key)
    expect((await refused(me.undo(entry))).message).toMatch(/limits\.historyBytes/)
    const kept = await fixture()
      .inlay.store.db.selectFrom('entry_change')
      .selectAll()
      .where('entryId', '=', entry)
      .execute()
    expect(JSON.stringify(kept).length).toBeLessThan(4000)
  })
})
