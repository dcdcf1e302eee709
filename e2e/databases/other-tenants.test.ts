import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { dumpOf, openRaw, providers, type OpenRaw } from '@/e2e/support'
import { impactOf, refusalOf, undo, write } from './calls'

const to = (column, table) =>
  `FOREIGN KEY ("${column}") REFERENCES ${table} (id) ON DELETE CASCADE ON UPDATE CASCADE`

const sql = `
  CREATE TABLE tag (id int PRIMARY KEY);
  CREATE TABLE unit (id int PRIMARY KEY);
  CREATE TABLE job (id int PRIMARY KEY, tenant varchar(9), unit_id int,
    FOREIGN KEY (unit_id) REFERENCES unit (id) ON UPDATE CASCADE);
  CREATE TABLE "_jobTotag" ("A" int NOT NULL, "B" int NOT NULL, PRIMARY KEY ("A", "B"), ${to('A', 'job')}, ${to('B', 'tag')});
  CREATE TABLE pin (job_id int, tag_id int, ${to('job_id', 'job')}, ${to('tag_id', 'tag')});
  INSERT INTO tag VALUES (1), (2), (3);
  INSERT INTO unit VALUES (1), (2);
  INSERT INTO job VALUES (1, 'ana', 1), (2, 'bob', 2);
  INSERT INTO "_jobTotag" VALUES (2, 2), (1, 1);
  INSERT INTO pin VALUES (1, 1), (2, 3);`

const schemaText = `
model tag {
  id   Int   @id
  jobs job[]
}
model unit {
  id   Int   @id
  jobs job[]
}
model job {
  id      Int     @id
  tenant  String?
  unit_id Int?
  unit    unit?   @relation(fields: [unit_id], references: [id], onDelete: NoAction)
  tags    tag[]
}`

describe.each(providers)('under a rule on rows, on %s', (provider) => {
  let app: OpenRaw
  let ana: OpenRaw['api']
  beforeAll(async () => {
    const config = { entities: { job: { access: { read: ({ user }) => ({ tenant: user.id }) } } } }
    app = await openRaw({ provider, sql, schemaText, config })
    ana = app.as({ id: 'ana', email: 'ana@example.com', name: 'Ana', role: 'editor' })
  })
  afterAll(() => app.close())

  test('a shared row cannot be deleted or renumbered while another tenant’s rows refer to it', async () => {
    const original = await dumpOf(app)
    for (const tag of ['tag/2', 'tag/3']) {
      expect((await impactOf(ana, tag)).refusal).toMatch(/not allowed/)
      expect(await refusalOf(ana('DELETE', `/api/data/${tag}`))).toMatchObject({ status: 403 })
    }
    const renumbering = ana('PATCH', '/api/data/unit/2', { values: { id: 5 } })
    expect(await refusalOf(renumbering)).toMatchObject({ status: 403, path: ['values', 'id'] })
    expect(await dumpOf(app)).toEqual(original)
  })

  test('it can while only the user’s own rows do', async () => {
    const original = await dumpOf(app)
    await undo(ana, await write(ana, 'DELETE', '/api/data/tag/1'))
    const entry = await write(ana, 'PATCH', '/api/data/unit/1', { values: { id: 5 } })
    expect(await app.sql('SELECT unit_id FROM job WHERE id = 1')).toEqual([{ unit_id: 5 }])
    await undo(ana, entry)
    expect(await dumpOf(app)).toEqual(original)
  })
})
