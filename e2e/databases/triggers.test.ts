import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { dumpOf, openRaw, providers, type OpenRaw } from '@/e2e/support'
import { impactOf, refusalOf, tryUndo, undo, write } from './calls'

const tables = `
  CREATE TABLE post (id int PRIMARY KEY, title varchar(20), gone int);
  CREATE TABLE reply (id int PRIMARY KEY, post_id int NOT NULL, FOREIGN KEY (post_id) REFERENCES post (id) ON DELETE CASCADE);
  CREATE TABLE ticket (id int PRIMARY KEY);
  CREATE TABLE audit (what varchar(20));
  CREATE TABLE word (id int PRIMARY KEY, spelt varchar(20));
  CREATE TABLE memo (id int PRIMARY KEY, body varchar(20), touched timestamp NULL);
  CREATE TABLE label (id int PRIMARY KEY, spelt varchar(20));
  CREATE TABLE parcel (id int PRIMARY KEY, status varchar(9), sent_on int);
  CREATE TABLE page (id int PRIMARY KEY, title varchar(9), edits int);
  CREATE TABLE login (id int PRIMARY KEY, email varchar(20));
  INSERT INTO parcel VALUES (1, 'new', NULL), (2, 'sent', 2020);
  INSERT INTO page VALUES (1, 'a', 0);
  INSERT INTO login VALUES (1, 'Ana@Example.com');
  INSERT INTO post VALUES (1, 'Hello', NULL);
  INSERT INTO reply VALUES (1, 1);
  INSERT INTO ticket VALUES (1);
  INSERT INTO word VALUES (1, 'quiet');
  INSERT INTO memo VALUES (1, 'old', '2001-01-01 00:00:00');`

const plpgsql = (name, when, table, body) => `
  CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; END $$;
  CREATE TRIGGER ${name} ${when} ON ${table} FOR EACH ROW EXECUTE FUNCTION ${name}();`

const triggers = {
  postgresql: [
    plpgsql('soften', 'BEFORE DELETE', 'post', 'UPDATE post SET gone = 1 WHERE id = OLD.id; RETURN NULL'),
    plpgsql('noted', 'AFTER DELETE', 'ticket', "INSERT INTO audit VALUES ('ticket'); RETURN NULL"),
    plpgsql('shout', 'BEFORE INSERT', 'word', 'NEW.spelt = upper(NEW.spelt); RETURN NEW'),
    plpgsql('stamp', 'BEFORE INSERT OR UPDATE', 'memo', 'NEW.touched = now(); RETURN NEW'),
    plpgsql(
      'send',
      'BEFORE UPDATE',
      'parcel',
      "IF NEW.status = 'sent' AND OLD.status <> 'sent' THEN NEW.sent_on = 2030; END IF; RETURN NEW",
    ),
    plpgsql('counts', 'BEFORE UPDATE', 'page', 'NEW.edits = OLD.edits + 1; RETURN NEW'),
    plpgsql('lowers', 'BEFORE UPDATE', 'login', 'NEW.email = lower(NEW.email); RETURN NEW'),
    plpgsql('purge', 'AFTER UPDATE', 'ticket', 'DELETE FROM audit; RETURN NULL'),
  ],
  sqlite: [
    "CREATE TRIGGER send AFTER UPDATE ON parcel WHEN NEW.status = 'sent' AND OLD.status <> 'sent' BEGIN UPDATE parcel SET sent_on = 2030 WHERE id = NEW.id; END;",
    'CREATE TRIGGER counts AFTER UPDATE ON page BEGIN UPDATE page SET edits = OLD.edits + 1 WHERE id = NEW.id; END;',
    'CREATE TRIGGER lowers AFTER UPDATE ON login BEGIN UPDATE login SET email = lower(email) WHERE id = NEW.id; END;',
    'CREATE TRIGGER purge AFTER UPDATE ON ticket BEGIN DELETE FROM audit; END;',
    'CREATE TRIGGER soften BEFORE DELETE ON post BEGIN UPDATE post SET gone = 1 WHERE id = OLD.id; SELECT RAISE(IGNORE); END;',
    "CREATE TRIGGER noted AFTER DELETE ON ticket BEGIN INSERT INTO audit VALUES ('ticket'); END;",
    'CREATE TRIGGER shout AFTER INSERT ON word BEGIN UPDATE word SET spelt = upper(spelt) WHERE id = NEW.id; END;',
    'CREATE TRIGGER stamp AFTER INSERT ON memo BEGIN UPDATE memo SET touched = current_timestamp WHERE id = NEW.id; END;',
  ],
  mysql: [
    "CREATE TRIGGER send BEFORE UPDATE ON parcel FOR EACH ROW SET NEW.sent_on = IF(NEW.status = 'sent' AND OLD.status <> 'sent', 2030, NEW.sent_on);",
    'CREATE TRIGGER counts BEFORE UPDATE ON page FOR EACH ROW SET NEW.edits = OLD.edits + 1;',
    'CREATE TRIGGER lowers BEFORE UPDATE ON login FOR EACH ROW SET NEW.email = lower(NEW.email);',
    'CREATE TRIGGER "purge" AFTER UPDATE ON ticket FOR EACH ROW DELETE FROM audit;',
    "CREATE TRIGGER noted AFTER DELETE ON ticket FOR EACH ROW INSERT INTO audit VALUES ('ticket');",
    'CREATE TRIGGER shout BEFORE INSERT ON word FOR EACH ROW SET NEW.spelt = upper(NEW.spelt);',
    'CREATE TRIGGER stamp BEFORE INSERT ON memo FOR EACH ROW SET NEW.touched = now();',
  ],
}

describe.each(providers)('triggers on %s', (provider) => {
  let app: OpenRaw
  beforeAll(async () => {
    app = await openRaw({ provider, sql: tables + triggers[provider].join('\n') })
  })
  afterAll(() => app.close())

  test('a delete trigger is named before the write, and again by the undo', async () => {
    const warnings = [expect.stringMatching(/trigger “noted” when a row is deleted from “ticket”/)]
    expect(await impactOf(app.api, 'ticket/1')).toMatchObject({ warnings })
    expect((await app.api('DELETE', '/api/data/ticket/1?dryRun=1')).body).toMatchObject({ warnings })
    const { consequences } = await refusalOf(app.api('DELETE', '/api/data/ticket/1?ask=1'))
    expect(consequences).toMatchObject({ warnings })
    expect(await app.sql('SELECT * FROM audit')).toEqual([])

    const entry = await write(app.api, 'DELETE', `/api/data/ticket/1?ask=${consequences.token}`)
    expect((await app.api('POST', `/api/history/${entry}/undo`)).body).toMatchObject({ warnings })
    expect(await app.sql('SELECT * FROM ticket')).toEqual([{ id: 1 }])
  })

  test('a delete asks first if a trigger would not let the row come back as it was', async () => {
    expect((await impactOf(app.api, 'word/1')).warnings).toEqual([
      expect.stringMatching(/undo would run the trigger “shout”/),
    ])
    const { consequences } = await refusalOf(app.api('DELETE', '/api/data/word/1?ask=1'))
    expect(consequences.irreversible).toMatch(/would not take the rows of “word” back/)
    expect(await app.sql('SELECT spelt FROM word')).toEqual([{ spelt: 'quiet' }])
  })

  test('an undo that a later trigger would alter is rolled back', async () => {
    await app.sql("INSERT INTO label VALUES (1, 'quiet')")
    const entry = await write(app.api, 'DELETE', '/api/data/label/1?ask=1')
    await app.script(
      triggers[provider]
        .find((text) => text.includes('shout'))
        .replaceAll('shout', 'yell')
        .replaceAll('word', 'label'),
    )
    expect(await tryUndo(app.api, entry)).toMatchObject({
      status: 409,
      code: 'inexact',
      message: expect.stringMatching(/“spelt” in “label”/),
    })
    expect(await app.sql('SELECT * FROM label')).toEqual([])
  })

  test('an undo puts back what a trigger did for the save, and keeps what it would do again', async () => {
    const original = await dumpOf(app)
    for (const [key, status] of [
      [1, 'sent'],
      [2, 'new'],
    ]) {
      await undo(
        app.api,
        await write(app.api, 'PATCH', `/api/data/parcel/${key}?ask=1`, { values: { status } }),
      )
      expect(await dumpOf(app)).toEqual(original)
    }
  })

  test('an undo names a column that a trigger will not let go back', async () => {
    const entry = await write(app.api, 'PATCH', '/api/data/page/1?ask=1', { values: { title: 'b' } })
    const { body } = await app.api('POST', `/api/history/${entry}/undo`)
    expect(body.warnings).toEqual(['A trigger gave “edits” in “page” a new value.'])
    expect(await app.sql('SELECT title FROM page')).toEqual([{ title: 'a' }])
  })

  test('an edit asks first if a trigger would alter its old value, or deletes rows', async () => {
    const edit = (entity, values) => refusalOf(app.api('PATCH', `/api/data/${entity}/1?ask=1`, { values }))
    expect((await edit('login', { email: 'bo@example.com' })).consequences.irreversible).toMatch(/“login”/)
    expect((await edit('ticket', { id: 2 })).consequences.warnings).toEqual([
      expect.stringMatching(/“purge”/),
    ])
    expect(await app.sql('SELECT email FROM login')).toEqual([{ email: 'Ana@Example.com' }])
  })

  test('a row comes back though a trigger stamps it, and the undo says so', async () => {
    const entry = await write(app.api, 'DELETE', '/api/data/memo/1')
    const { body } = await app.api('POST', `/api/history/${entry}/undo`)
    expect(body.warnings).toEqual(['A trigger gave “touched” in “memo” a new value.'])
    expect(await app.sql('SELECT id, body FROM memo')).toEqual([{ id: 1, body: 'old' }])
  })

  test.runIf(provider !== 'mysql')(
    'a trigger may mark a row in place of deleting it, and then its children stay',
    async () => {
      const original = await dumpOf(app)
      const entry = await write(app.api, 'DELETE', '/api/data/post/1')
      expect(await app.sql('SELECT gone FROM post')).toEqual([{ gone: 1 }])
      expect(await app.sql('SELECT id FROM reply')).toEqual([{ id: 1 }])
      const { counts } = (await app.api('GET', `/api/history/${entry}`)).body
      expect(counts).toEqual([{ entity: 'post', action: 'update', count: 1 }])
      await undo(app.api, entry)
      expect(await dumpOf(app)).toEqual(original)
    },
  )
})

describe.runIf(providers.includes('postgresql'))('inherited and partitioned tables', () => {
  let app: OpenRaw
  beforeAll(async () => {
    const sql = `
      CREATE TABLE shop (id int PRIMARY KEY);
      CREATE TABLE price (id serial PRIMARY KEY, amount int);
      CREATE TABLE price_past (until date) INHERITS (price);
      CREATE TABLE sale (id serial PRIMARY KEY, shop_id int REFERENCES shop ON DELETE CASCADE, year int);
      CREATE TABLE sale_old (FOREIGN KEY (shop_id) REFERENCES shop ON DELETE CASCADE) INHERITS (sale);
      CREATE RULE route AS ON INSERT TO sale WHERE NEW.year < 2010
        DO INSTEAD INSERT INTO sale_old VALUES (DEFAULT, NEW.shop_id, NEW.year);
      CREATE TABLE ping (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), level int);
      CREATE TABLE ping_low () INHERITS (ping);
      ${plpgsql('sort_ping', 'BEFORE INSERT', 'ping', 'IF NEW.level > 0 THEN INSERT INTO ping_low VALUES (NEW.*); END IF; RETURN NULL')}
      CREATE TABLE draft (id int PRIMARY KEY, binned boolean);
      CREATE RULE bin AS ON DELETE TO draft DO INSTEAD UPDATE draft SET binned = true WHERE id = OLD.id;
      CREATE TABLE stock (id int PRIMARY KEY, shop_id int REFERENCES shop ON DELETE CASCADE) PARTITION BY RANGE (id);
      CREATE TABLE stock_a PARTITION OF stock FOR VALUES FROM (0) TO (10);
      CREATE TABLE stock_b PARTITION OF stock FOR VALUES FROM (10) TO (20);
      CREATE TABLE tally (stock_id int REFERENCES stock ON DELETE CASCADE);
      CREATE TABLE bay (stock_id int REFERENCES stock_a ON DELETE CASCADE);
      CREATE TABLE tool (id int PRIMARY KEY);
      CREATE TABLE tool_old (PRIMARY KEY (id)) INHERITS (tool);
      CREATE TABLE blade (id int PRIMARY KEY, tool_id int REFERENCES tool_old ON DELETE CASCADE);
      INSERT INTO tool_old VALUES (1);
      INSERT INTO blade VALUES (1, 1);
      INSERT INTO shop VALUES (1), (2), (3);
      INSERT INTO stock VALUES (3, 3);
      INSERT INTO bay VALUES (3);
      INSERT INTO price VALUES (1, 10);
      INSERT INTO price_past VALUES (1, 5, '2020-01-01'), (2, 6, '2021-01-01');
      INSERT INTO sale (shop_id, year) VALUES (2, 2005), (2, 2020);
      INSERT INTO draft VALUES (1, false);
      INSERT INTO stock VALUES (1, 2), (11, 2);
      INSERT INTO tally VALUES (1), (11);`
    app = await openRaw({ provider: 'postgresql', sql })
  })
  afterAll(() => app.close())

  test('a table that inherits no key is no view, and says where its rows can be changed', async () => {
    const { entities } = (await app.api('GET', '/api/model')).body
    const heir = entities.find(({ name }) => name === 'price_past')
    expect(heir).toMatchObject({ minor: true, key: [] })
    expect(heir).not.toHaveProperty('view')
    expect(heir.cannot.update).toMatch(/also in “price”/)
    expect((await app.api('GET', '/api/data/price_past')).body.total.count).toBe(2)
    await refusalOf(app.api('POST', '/api/data/price_past', { values: { amount: 1 } }))
    expect(await app.sql('SELECT id FROM price_past')).toHaveLength(2)
  })

  test('a write to a key that two tables share changes neither row', async () => {
    const original = await dumpOf(app)
    const ambiguous = { status: 409, code: 'ambiguous' }
    expect(await refusalOf(app.api('PATCH', '/api/data/price/1', { values: { amount: 0 } }))).toMatchObject(
      ambiguous,
    )
    expect(await refusalOf(app.api('DELETE', '/api/data/price/1'))).toMatchObject(ambiguous)
    expect(await refusalOf(app.api('POST', '/api/data/price', { values: { id: 2 } }))).toMatchObject({
      code: 'unique',
    })
    expect(await dumpOf(app)).toEqual(original)
  })

  test('a row goes back into the table that held it, with that table’s own columns', async () => {
    const original = await dumpOf(app)
    await undo(app.api, await write(app.api, 'PATCH', '/api/data/price/2', { values: { amount: 7 } }))
    await undo(app.api, await write(app.api, 'DELETE', '/api/data/price/2'))
    expect(await dumpOf(app)).toEqual(original)
    const { groups } = await impactOf(app.api, 'shop/2')
    expect(groups).toEqual(['delete 2 sale', 'delete 2 stock', 'delete 2 tally'])
    await undo(app.api, await write(app.api, 'DELETE', '/api/data/shop/2'))
    expect(await dumpOf(app)).toEqual(original)
  })

  test('a row of a table that inherits comes back with what refers to it, whichever entity it was deleted as', async () => {
    const original = await dumpOf(app)
    for (const entity of ['tool', 'tool_old']) {
      await undo(app.api, await write(app.api, 'DELETE', `/api/data/${entity}/1`))
      expect(await dumpOf(app)).toEqual(original)
    }
  })

  test('it asks before a row leaves a partition that others refer to, or before it deletes one that a rule would reroute', async () => {
    const moving = await refusalOf(app.api('PATCH', '/api/data/stock/3?ask=1', { values: { id: 13 } }))
    expect(moving.consequences.irreversible).toMatch(/“bay”/)
    await app.script('INSERT INTO sale VALUES (50, NULL, 2020); UPDATE sale SET year = 2000 WHERE id = 50')
    const deleting = await refusalOf(app.api('DELETE', '/api/data/sale/50?ask=1'))
    expect(deleting.consequences.irreversible).toMatch(/“sale”/)
  })

  test('a rule or a trigger may route a new row', async () => {
    const sales = {
      relations: { sale: { create: [{ values: { year: 2001 } }, { values: { year: 2030 } }] } },
    }
    const entry = await write(app.api, 'PATCH', '/api/data/shop/1', sales)
    expect(
      await app.sql('SELECT tableoid::regclass::text AS home FROM sale WHERE shop_id = 1 ORDER BY year'),
    ).toEqual([{ home: 'sale_old' }, { home: 'sale' }])
    await undo(app.api, entry)
    expect(await app.sql('SELECT id FROM sale WHERE shop_id = 1')).toEqual([])

    const { status, body } = await app.api('POST', '/api/data/ping', { values: { level: 1 } })
    expect([status, await app.sql('SELECT id FROM ping_low')]).toEqual([201, [{ id: body.key }]])
    const dropped = await refusalOf(app.api('POST', '/api/data/ping', { values: { level: 0 } }))
    expect(dropped).toMatchObject({
      status: 422,
      message: expect.stringMatching(/kept the record from being stored/),
    })
  })

  test('a rule may mark a row in place of deleting it', async () => {
    const entry = await write(app.api, 'DELETE', '/api/data/draft/1')
    expect(await app.sql('SELECT binned FROM draft')).toEqual([{ binned: true }])
    await undo(app.api, entry)
    expect(await app.sql('SELECT binned FROM draft')).toEqual([{ binned: false }])
  })
})
