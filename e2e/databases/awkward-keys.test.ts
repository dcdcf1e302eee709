import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { dumpOf, openRaw, providers, type OpenRaw } from '@/e2e/support'
import { refusalOf, tryUndo, undo, write } from './calls'

const common = `
  CREATE TABLE tag (id int PRIMARY KEY, name varchar(9), hue int, slug varchar(9) GENERATED ALWAYS AS (lower(name)) STORED UNIQUE);
  CREATE TABLE post (id int PRIMARY KEY, slug varchar(9), FOREIGN KEY (slug) REFERENCES tag (slug) ON UPDATE SET NULL);
  CREATE TABLE unit (code varchar(9) PRIMARY KEY);
  CREATE TABLE gauge (id int PRIMARY KEY, code varchar(9), FOREIGN KEY (code) REFERENCES unit (code) ON UPDATE SET NULL);
  CREATE TABLE ring (id int PRIMARY KEY, next_id int NOT NULL, FOREIGN KEY (next_id) REFERENCES ring (id) ON DELETE CASCADE);
  INSERT INTO tag (id, name) VALUES (1, 'A');
  INSERT INTO post VALUES (1, 'a');
  INSERT INTO unit VALUES ('m');
  INSERT INTO ring VALUES (1, 1), (2, 1);
  UPDATE ring SET next_id = 2 WHERE id = 1;`

const members = `CREATE TABLE member (id int PRIMARY KEY, team_id int NOT NULL REFERENCES team ON DELETE CASCADE);`
const lead = 'REFERENCES member DEFERRABLE INITIALLY DEFERRED'
const team = 'BEGIN; INSERT INTO team VALUES (1, 1); INSERT INTO member VALUES (1, 1), (2, 1); COMMIT;'

const own = {
  postgresql: `CREATE TABLE team (id int PRIMARY KEY, lead_id int NOT NULL); ${members}
    ALTER TABLE team ADD FOREIGN KEY (lead_id) ${lead}; ${team}
    CREATE DOMAIN amount AS int; CREATE TABLE stray (id int PRIMARY KEY, size amount, lasts interval day);
    INSERT INTO stray VALUES (1, -1); ALTER DOMAIN amount ADD CHECK (VALUE > 0) NOT VALID;`,
  sqlite: `CREATE TABLE team (id int PRIMARY KEY, lead_id int NOT NULL ${lead}); ${members} ${team}
    CREATE TABLE stray (id int PRIMARY KEY, size int CHECK (size > 0));
    PRAGMA ignore_check_constraints = ON; INSERT INTO stray VALUES (1, -1);
    CREATE TABLE word (spelt text PRIMARY KEY, note text); INSERT INTO word VALUES (NULL, 'none'), ('null', 'text');`,
  mysql: `CREATE TABLE stray (id int PRIMARY KEY, body json);
    SET check_constraint_checks = 0; INSERT INTO stray VALUES (1, '{bad');
    CREATE TABLE shelf (id int PRIMARY KEY, aisle int, KEY (aisle));
    CREATE TABLE sign (id int PRIMARY KEY, aisle int, FOREIGN KEY (aisle) REFERENCES shelf (aisle) ON UPDATE CASCADE);
    INSERT INTO shelf VALUES (1, 8), (2, 9); INSERT INTO sign VALUES (1, 8), (2, 9);`,
}

describe.each(providers)('on %s', (provider) => {
  let app: OpenRaw
  beforeAll(async () => {
    app = await openRaw({ provider, sql: common + own[provider] })
  })
  afterAll(() => app.close())

  /** Agrees to whatever is asked, until the write is made or is said to be beyond undo. */
  async function asking(method, route, body?, token = '1') {
    const reply = await app.api(method, `/api/data/${route}?ask=${token}`, body)
    const consequences = reply.body.errors?.[0].consequences
    if (consequences && !consequences.irreversible) return asking(method, route, body, consequences.token)
    return { entry: reply.headers.get('inlay-entry'), irreversible: consequences?.irreversible }
  }

  test('rows that require each other come back, or the delete says that they cannot', async () => {
    const original = await dumpOf(app)
    if (provider === 'mysql') expect((await asking('DELETE', 'ring/1')).irreversible).toMatch(/“ring”/)
    else
      for (const record of ['ring/1', 'team/1']) await undo(app.api, (await asking('DELETE', record)).entry)
    expect(await dumpOf(app)).toEqual(original)
  })

  test('a row that breaks a check as it is stored is not deleted without a word', async () => {
    expect((await asking('DELETE', 'stray/1')).irreversible).toMatch(
      /would not take the rows of “stray” back/,
    )
    if (provider === 'sqlite')
      expect((await asking('PATCH', 'stray/1', { values: { size: 1 } })).irreversible).toMatch(/“stray”/)
    expect(await app.sql('SELECT id FROM stray')).toEqual([{ id: 1 }])
  })

  test('a foreign key to a computed column is restored with what it is computed from', async () => {
    const original = await dumpOf(app)
    const { entry } = await asking('PATCH', 'tag/1', { values: { name: 'B' } })
    expect(await app.sql('SELECT slug FROM post')).toEqual([{ slug: null }])
    await undo(app.api, entry)
    await undo(app.api, (await asking('PATCH', 'tag/1', { values: { hue: 3 } })).entry)
    expect(await dumpOf(app)).toEqual(original)
  })

  test('changing a key back does not clear a reference that came later', async () => {
    const entry = await write(app.api, 'PATCH', '/api/data/unit/m', { values: { code: 'ft' } })
    await app.sql("INSERT INTO gauge VALUES (1, 'ft')")
    expect(await tryUndo(app.api, entry)).toMatchObject({ status: 409, code: 'in_use' })
    expect(await app.sql('SELECT code FROM gauge')).toEqual([{ code: 'ft' }])
  })

  test.runIf(provider === 'mysql')(
    'changing a referred value that is not unique cannot be undone',
    async () => {
      expect((await asking('PATCH', 'shelf/1', { values: { aisle: 9 } })).irreversible).toMatch(/“sign”/)
    },
  )

  test.runIf(provider === 'sqlite')('a row with a NULL key is not taken for another', async () => {
    const { rows } = (await app.api('GET', '/api/data/word')).body
    const { key } = rows.find(({ values }) => values.note === 'none')
    expect(await refusalOf(app.api('DELETE', `/api/data/word/${key}`))).toMatchObject({ status: 404 })
    expect(await app.sql('SELECT note FROM word')).toHaveLength(2)
  })

  test.runIf(provider === 'postgresql')('an interval is not cut to its column’s fields', async () => {
    const saving = app.api('POST', '/api/data/stray', { values: { id: 2, size: 1, lasts: '1 day 5 hours' } })
    expect(await refusalOf(saving)).toMatchObject({
      path: ['values', 'lasts'],
      message: 'The database would keep only 1 day.',
    })
  })
})
