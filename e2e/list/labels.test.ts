import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { providers } from '@/e2e/support'
import { openApi } from '@/e2e/support/open-api'
import { openRaw, type OpenRaw } from '@/e2e/support/open-raw'

const sql = `
  CREATE TABLE town (id int PRIMARY KEY, town varchar(40) NOT NULL);
  CREATE TABLE depot (id int PRIMARY KEY, town_id int NOT NULL UNIQUE, FOREIGN KEY (town_id) REFERENCES town (id));
  CREATE TABLE tool (id int PRIMARY KEY, title varchar(80) NOT NULL);
  CREATE TABLE stock (id int PRIMARY KEY, tool_id int NOT NULL, depot_id int NOT NULL,
    FOREIGN KEY (tool_id) REFERENCES tool (id), FOREIGN KEY (depot_id) REFERENCES depot (id));
  CREATE TABLE person (id int PRIMARY KEY, name varchar(40), email varchar(40), api_token varchar(40));
  CREATE TABLE loan (id int PRIMARY KEY, person_id int NOT NULL, stock_id int NOT NULL, loan_date date NOT NULL,
    FOREIGN KEY (person_id) REFERENCES person (id), FOREIGN KEY (stock_id) REFERENCES stock (id));
  CREATE TABLE remark (id int PRIMARY KEY, body text NOT NULL, loan_id int, FOREIGN KEY (loan_id) REFERENCES loan (id));
  INSERT INTO town VALUES (1, 'Leeds'), (2, 'St Ives'), (3, '1');
  INSERT INTO depot VALUES (1, 1), (2, 2), (3, 3);
  INSERT INTO tool VALUES (1, 'Band saw'), (2, 'Lathe');
  INSERT INTO stock VALUES (1, 1, 1), (2, 1, 2), (3, 2, 2), (4, 2, 2);
  INSERT INTO person VALUES (1, 'Ada King', 'ada@example.com', 't'), (2, NULL, 'bo@example.com', 't'),
    (3, '  ', 'cy@example.com', 't'), (4, NULL, NULL, 't');
  INSERT INTO loan VALUES (1, 1, 1, '2024-03-01'), (2, 2, 2, '2024-03-02'), (3, 1, 1, '2024-04-09');
  INSERT INTO remark VALUES (1, '<p>The blade\nis blunt.</p> ${'Really. '.repeat(400)}', 1);
  CREATE TABLE shelf (tool_id int, depot_id int, id int PRIMARY KEY, UNIQUE (tool_id, depot_id),
    CONSTRAINT a FOREIGN KEY (tool_id) REFERENCES tool (id), CONSTRAINT b FOREIGN KEY (depot_id) REFERENCES depot (id));
  CREATE TABLE sticker (id int PRIMARY KEY, shelf_id int, FOREIGN KEY (shelf_id) REFERENCES shelf (id));
  CREATE TABLE jig (id int PRIMARY KEY, name varchar(40) NOT NULL DEFAULT '', tool_id int NOT NULL,
    FOREIGN KEY (tool_id) REFERENCES tool (id));
  INSERT INTO jig VALUES (1, 'Fence', 1), (2, '', 2);
  INSERT INTO shelf VALUES (1, 1, 1), (1, 3, 2), (2, 2, 3);`

const viewer = { id: 'v', email: 'v@example.com', name: 'V', role: 'viewer' }
const editor = { ...viewer, role: 'editor' }
const config = {
  entities: {
    person: {
      fields: { email: { access: { read: ['admin', 'editor'] } } },
      on: {
        afterLoad: ({ user, values, set }) =>
          user.role === 'editor' && values.email && set('email', 'hidden'),
      },
    },
    depot: { access: { read: ['admin', 'editor'] } },
  },
}

describe.each(providers)('guessed labels on %s', (provider) => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider, sql, config })))
  afterAll(() => app.close())
  const labels = async (route: string, api = app.api) => {
    const { body } = await api('GET', `/api/${route}`)
    return body.rows?.map(({ label }) => label) ?? body
  }
  const importing = (entity: string, text: string) =>
    app.api('POST', `/api/import/${entity}`, Buffer.from(text))

  test('a row falls back to its next name, and a model with none reads as its parents', async () => {
    expect(await labels('data/person')).toEqual(['Ada King', 'bo@example.com', 'cy@example.com', '4'])
    expect(await labels('data/jig')).toEqual(['Fence', expect.stringMatching(/^Lathe/)])
    expect(await labels('data/depot')).toEqual(['Leeds', 'St Ives', '1'])
    expect(await labels('data/stock?limit=2')).toEqual(['Band saw – Leeds', 'Band saw – St Ives'])
    expect(await labels('data/loan?limit=2')).toEqual([
      'Ada King – Band saw – 2024-03-01',
      'bo@example.com – Band saw – 2024-03-02',
    ])
    expect(await labels('data/remark')).toEqual([
      expect.stringMatching(/^The blade is blunt\. Really.{33}…$/),
    ])
  })

  test('what a label shows finds its row, in a list and in a picker', async () => {
    for (const [entity, picker] of [['loan', 'remark/loan'], ['stock', 'loan/stock'], ['remark']]) {
      for (const label of await labels(`data/${entity}`)) {
        const q = encodeURIComponent(label)
        expect(new Set(await labels(`data/${entity}?q=${q}`))).toEqual(new Set([label]))
        if (picker) expect(await labels(`choices/${picker}?q=${q}`)).toContain(label)
      }
    }
    expect(await labels('data/stock?q=ives saw')).toEqual(['Band saw – St Ives'])
    expect(await labels('data/loan?q=king 2024-04')).toEqual(['Ada King – Band saw – 2024-04-09'])
    expect(await labels('data/loan?q=a b c d e f g h i j k')).toEqual([])
  })

  test('a picker shows keys only beside equal labels, and finds all of them by label', async () => {
    const { body } = await app.api('GET', '/api/choices/loan/stock')
    expect(body.rows.map(({ hint }) => hint)).toEqual(['', '', '#3', '#4'])
    const keys = async (picker: string, label: string) =>
      (await app.api('POST', `/api/choices/${picker}`, { labels: [label] })).body.rows.map(({ key }) => key)
    expect(await keys('loan/stock', 'lathe – st ives')).toEqual(['3', '4'])
    expect(await keys('remark/loan', 'bo@example.com – Band saw – 2024-03-02')).toEqual(['2'])
    expect(await keys('loan/person', '4')).toEqual(['4'])
  })

  test('a fallback shows nothing that the user may not read, now or in history', async () => {
    await app.api('PATCH', '/api/data/loan/2', { values: { loan_date: '2024-03-03' } })
    expect(await labels('data/person?limit=2', app.as(viewer))).toEqual(['Ada King', '2'])
    expect(await labels('data/stock?limit=1', app.as(viewer))).toEqual(['Band saw'])
    expect(await labels('data/loan?q=example', app.as(viewer))).toEqual([])
    expect(await labels('data/loan?q=2024-03-03', app.as(editor))).toEqual(['hidden – Band saw – 2024-03-03'])
    const history = async (api) => JSON.stringify((await api('GET', '/api/history?entity=loan&key=2')).body)
    expect(await history(app.api)).toContain('bo@example.com – Band saw')
    expect(await history(app.as(editor))).toContain('hidden – Band saw')
    for (const user of [viewer, editor]) expect(await history(app.as(user))).not.toContain('bo@')
  })

  test('a page costs as many statements for all rows as for two', async () => {
    const cost = async (limit: number) => {
      let count = 0
      const stop = app.inlay.db.onStatement(() => count++)
      await labels(`data/stock?limit=${limit}`)
      stop()
      return count
    }
    expect(await cost(4)).toBe(await cost(2))
  })

  test('an import takes a label of today or of the first release, and refuses one that could be two rows', async () => {
    const good = await importing('sticker', 'id,shelf\n1,Lathe – St Ives\n2,Lathe – 2\n3,1')
    expect(good.status).toBe(200)
    // That was the first shelf's label, by its depot's key, and is now the second's, by its town.
    const crossed = await importing('sticker', 'id,shelf\n4,Band saw – 1')
    const twins = await importing(
      'loan',
      'id,person,stock,loan_date\n9,bo@example.com,Lathe – St Ives,2024-01-01',
    )
    expect([crossed, twins].map(({ body }) => body.errors[0].code)).toEqual(['ambiguous', 'ambiguous'])
    const stored = await app.sql('SELECT shelf_id FROM sticker ORDER BY id')
    expect(stored.map((row) => Number(row.shelf_id))).toEqual([3, 3, 1])
  })
})

test('a cycle of required relations ends, a time shows to the minute, and a template has no fallback', async () => {
  const app = await openApi({
    schemaText: `
      model Hen {\n id Int @id\n eggId Int\n egg Egg @relation("a", fields: [eggId], references: [id])\n laid Egg[] @relation("b")\n}
      model Egg {\n id Int @id\n henId Int\n hen Hen @relation("b", fields: [henId], references: [id])\n hatched Hen[] @relation("a")\n}
      model Keeper {\n id Int @id\n name String?\n email String\n visits Visit[]\n}
      model Visit {\n id String @id @default(cuid())\n createdAt DateTime @default(now())\n kind String\n keeperId Int\n keeper Keeper @relation(fields: [keeperId], references: [id])\n}`,
    setup: `PRAGMA foreign_keys = OFF; INSERT INTO "Hen" VALUES (1, 2); INSERT INTO "Egg" VALUES (2, 1);
      INSERT INTO "Keeper" VALUES (7, NULL, 'a@example.com'), (8, 'Bo', 'b@example.com');
      INSERT INTO "Visit" VALUES ('x', '2024-05-06T07:08:09.123Z', 'feed', 8), ('y', '2024-05-06T07:09:00.000Z', 'feed', 8)`,
    config: { entities: { Keeper: { label: 'Keeper {name}' } } },
  })
  const labels = async (route: string) =>
    (await app.api('GET', `/api/data/${route}`)).body.rows.map(({ label }) => label)
  try {
    expect([await labels('Hen'), await labels('Egg')]).toEqual([['1'], ['2']])
    expect(await labels('Keeper')).toEqual(['7', 'Keeper Bo'])
    const label = 'Keeper Bo – feed – 2024-05-06 07:08 UTC'
    expect(await labels(`Visit?q=${label}`)).toEqual([label])
  } finally {
    await app.close()
  }
})
