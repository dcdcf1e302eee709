import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openRaw, providers, type OpenRaw } from '@/e2e/support'
import { refusalOf, tryUndo, write } from './calls'

const tables = `
  CREATE TABLE stock (id int PRIMARY KEY, units int);
  CREATE TABLE sale (id int PRIMARY KEY, units int);
  CREATE TABLE shelf (id int PRIMARY KEY, name varchar(9));
  CREATE TABLE remark (body varchar(9));
  CREATE TABLE actor (id int PRIMARY KEY, fee int);
  INSERT INTO stock VALUES (1, 100);
  INSERT INTO sale VALUES (1, 6), (2, 1);
  INSERT INTO shelf VALUES (1, 'a');
  INSERT INTO remark VALUES ('keep');
  INSERT INTO actor VALUES (1, 500);`

const take = 'UPDATE stock SET units = units - NEW.units'
const triggers = {
  postgresql: [
    `CREATE FUNCTION take() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${take}; RETURN NULL; END $$`,
    'CREATE TRIGGER sold AFTER INSERT ON sale FOR EACH ROW EXECUTE FUNCTION take()',
    'CREATE TRIGGER resold AFTER UPDATE ON sale FOR EACH ROW EXECUTE FUNCTION take()',
    'CREATE FUNCTION "Wipe"() RETURNS void LANGUAGE sql AS $$ DELETE FROM remark $$',
    'CREATE FUNCTION sweep() RETURNS void LANGUAGE sql AS $$ SELECT "Wipe"() $$',
    'CREATE FUNCTION tidy() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM SWEEP (); RETURN NULL; END $$',
    'CREATE TRIGGER tidy AFTER UPDATE ON shelf FOR EACH ROW EXECUTE FUNCTION tidy()',
    'CREATE FUNCTION waive() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN UPDATE actor SET fee = 0; RETURN NULL; END $$',
    'CREATE CONSTRAINT TRIGGER waive AFTER INSERT ON actor INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION waive()',
  ],
  sqlite: [
    `CREATE TRIGGER sold AFTER INSERT ON sale BEGIN ${take}; END`,
    `CREATE TRIGGER resold AFTER UPDATE ON sale BEGIN ${take}; END`,
    'CREATE TRIGGER tidy AFTER UPDATE ON shelf BEGIN INSERT OR REPLACE INTO stock VALUES (1, 0); END',
  ],
  mysql: [
    `CREATE TRIGGER sold AFTER INSERT ON sale FOR EACH ROW ${take}`,
    `CREATE TRIGGER resold AFTER UPDATE ON sale FOR EACH ROW ${take}`,
    'CREATE PROCEDURE wipe() DELETE FROM remark',
    'CREATE PROCEDURE sweep() CALL wipe()',
    'CREATE TRIGGER tidy AFTER UPDATE ON shelf FOR EACH ROW CALL sweep()',
  ],
}

describe.each(providers)('triggers that reach past their row, on %s', (provider) => {
  let app: OpenRaw
  beforeAll(
    async () => void (app = await openRaw({ provider, sql: `${tables}${triggers[provider].join(';\n')};` })),
  )
  afterAll(() => app.close())
  const undoWarnings = async (entry) => (await app.api('POST', `/api/history/${entry}/undo`)).body.warnings

  test('a delete asks first if its undo would write to another table, and the undo says so', async () => {
    const warnings = [expect.stringMatching(/undo runs the trigger “sold” on “sale” again/)]
    const { consequences } = await refusalOf(app.api('DELETE', '/api/data/sale/1?ask=1'))
    expect(consequences.warnings).toEqual(warnings)
    const entry = await write(app.api, 'DELETE', `/api/data/sale/1?ask=${consequences.token}`)
    expect(await app.sql('SELECT units FROM stock')).toEqual([{ units: 100 }])
    expect(await undoWarnings(entry)).toEqual(warnings)
  })

  test('the undo of an edit names a trigger that updates another table', async () => {
    const entry = await write(app.api, 'PATCH', '/api/data/sale/2?ask=1', { values: { units: 2 } })
    expect(await undoWarnings(entry)).toEqual([expect.stringMatching(/“resold”/)])
    expect(await app.sql('SELECT units FROM sale WHERE id = 2')).toEqual([{ units: 1 }])
  })

  test('an edit asks first if a trigger removes rows through a routine or by replacing them', async () => {
    const asked = await refusalOf(app.api('PATCH', '/api/data/shelf/1?ask=1', { values: { name: 'b' } }))
    expect(asked.consequences.warnings).toEqual([expect.stringMatching(/“tidy”/)])
    expect(await app.sql('SELECT body FROM remark')).toEqual([{ body: 'keep' }])
  })

  test.runIf(provider === 'postgresql')(
    'a trigger that waits for the commit cannot alter a restored row',
    async () => {
      const { consequences } = await refusalOf(app.api('DELETE', '/api/data/actor/1?ask=1'))
      expect(consequences.irreversible).toMatch(/would not take the rows of “actor” back/)
      await app.script('ALTER TABLE actor DISABLE TRIGGER waive')
      const entry = await write(app.api, 'DELETE', '/api/data/actor/1?ask=1')
      await app.script('ALTER TABLE actor ENABLE TRIGGER waive')
      expect(await tryUndo(app.api, entry)).toMatchObject({ status: 409, code: 'inexact' })
      expect(await app.sql('SELECT * FROM actor')).toEqual([])
    },
  )
})
