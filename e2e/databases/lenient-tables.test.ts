import { randomBytes } from 'node:crypto'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { dumpOf, openRaw, providers, type OpenRaw } from '@/e2e/support'
import { impactOf, refusalOf, undo, write } from './calls'

test('a SQLite constraint that would replace or skip a row refuses like any other', async () => {
  await using app = await openRaw({
    provider: 'sqlite',
    sql: `CREATE TABLE part (id integer PRIMARY KEY, code text UNIQUE ON CONFLICT REPLACE, bin text UNIQUE ON CONFLICT IGNORE);
      INSERT INTO part VALUES (1, 'a', 'x'), (2, 'b', 'y')`,
  })
  const original = await dumpOf(app)
  for (const values of [{ code: 'a' }, { bin: 'x' }]) {
    const duplicate = { status: 422, code: 'unique', path: ['values', Object.keys(values)[0]] }
    expect(await refusalOf(app.api('PATCH', '/api/data/part/2', { values }))).toMatchObject(duplicate)
    expect(await refusalOf(app.api('POST', '/api/data/part', { values }))).toMatchObject(duplicate)
  }
  expect(await dumpOf(app)).toEqual(original)

  const entry = await write(app.api, 'DELETE', '/api/data/part/1')
  await app.sql("UPDATE part SET code = 'a'")
  expect(await refusalOf(app.api('POST', `/api/history/${entry}/undo`))).toMatchObject({ code: 'unique' })
  expect(await app.sql('SELECT id FROM part')).toEqual([{ id: 2 }])
})

describe.runIf(providers.includes('mysql'))('a table that cannot roll back', () => {
  let app: OpenRaw
  beforeAll(async () => {
    const sql = `CREATE TABLE item (id int PRIMARY KEY AUTO_INCREMENT, name varchar(9)) ENGINE = MyISAM;
      CREATE TABLE ruled (id int PRIMARY KEY, name varchar(9)) ENGINE = Aria;
      CREATE TABLE logged (id int PRIMARY KEY, name varchar(9));
      CREATE TRIGGER logs AFTER INSERT ON logged FOR EACH ROW INSERT INTO item (name) VALUES (NEW.name);
      CREATE TABLE later (id int PRIMARY KEY, name varchar(9));
      INSERT INTO item VALUES (1, 'a'), (2, 'b'); INSERT INTO ruled VALUES (1, 'a'); INSERT INTO later VALUES (1, 'a')`
    const config = { entities: { ruled: { on: { afterUpdate: ({ reject }) => reject('No.') } } } }
    app = await openRaw({ provider: 'mysql', sql, config })
  })
  afterAll(() => app.close())

  test('says so, and takes nothing that relies on a rollback', async () => {
    const { entities } = (await app.api('GET', '/api/model')).body
    expect(entities.find(({ name }) => name === 'item').noRollback).toMatch(/MyISAM, which cannot roll back/)
    await app.sql('ALTER TABLE later ENGINE = MyISAM')
    const original = await dumpOf(app)
    const edit = { keys: ['1'], change: { values: { name: 'z' } } }
    for (const [method, route, body] of [
      ['POST', '/api/import/item?dryRun=1', Buffer.from('name\nc\n')],
      ['POST', '/api/import/item', Buffer.from('name\nc\n')],
      ['POST', '/api/bulk/item?dryRun=1', edit],
      ['POST', '/api/bulk/later?dryRun=1', edit],
      ['PATCH', '/api/data/ruled/1', edit.change],
    ] as const)
      expect(await refusalOf(app.api(method, route, body)), route).toMatchObject({
        status: 409,
        code: 'no_rollback',
      })
    expect((await app.api('PATCH', '/api/data/item/1?dryRun=1', edit.change)).status).toBe(200)
    expect(await dumpOf(app)).toEqual(original)
  })

  test('is not written by a trigger of an import that is only tried', async () => {
    const original = await dumpOf(app)
    const { body } = await app.api('POST', '/api/import/logged?dryRun=1', Buffer.from('id,name\n1,c\n'))
    expect(body.errors).toMatchObject([
      { code: 'no_rollback', message: expect.stringMatching(/“logs” uses “item”/) },
    ])
    expect(await dumpOf(app)).toEqual(original)
  })

  test('takes one row at a time', async () => {
    const original = await dumpOf(app)
    await undo(app.api, await write(app.api, 'POST', '/api/data/item', { values: { name: 'c' } }))
    await undo(app.api, await write(app.api, 'PATCH', '/api/data/item/1', { values: { name: 'c' } }))
    await undo(app.api, await write(app.api, 'DELETE', '/api/data/item/2'))
    expect(await dumpOf(app)).toEqual(original)
  })
})

const unenforced = {
  sqlite: 'PRAGMA foreign_keys = OFF;',
  mysql: 'SET foreign_key_checks = 0;',
}

test.each(providers)('on %s, a row that the database would not take back is warned of', async (provider) => {
  const key = 'FOREIGN KEY (owner_id) REFERENCES owner (id)'
  await using app = await openRaw({
    provider,
    sql: `CREATE TABLE owner (id int PRIMARY KEY);
      CREATE TABLE pet (id int PRIMARY KEY, age int, owner_id int${provider === 'postgresql' ? '' : `, ${key}`});
      ${provider === 'postgresql' ? '' : unenforced[provider]}
      INSERT INTO owner VALUES (1); INSERT INTO pet VALUES (1, 1, 99), (2, 1, 1), (3, -1, 1);
      ${provider === 'postgresql' ? `ALTER TABLE pet ADD ${key} NOT VALID, ADD CHECK (age > 0) NOT VALID` : ''}`,
  })
  const irreversible = expect.stringMatching(/“pet” breaks a constraint/)
  expect(await impactOf(app.api, 'pet/1')).toMatchObject({ irreversible })
  expect((await impactOf(app.api, 'pet/2')).irreversible).toBeUndefined()
  if (provider === 'postgresql') expect(await impactOf(app.api, 'pet/3')).toMatchObject({ irreversible })
  const mending = app.api('PATCH', '/api/data/pet/1?ask=1', { values: { owner_id: 1 } })
  expect((await refusalOf(mending)).consequences).toMatchObject({ irreversible })
})

describe.each(providers.filter((provider) => provider !== 'sqlite'))(
  'an account with few rights on %s',
  (provider) => {
    async function openAs(grants: (user: string) => string) {
      const user = `inlay_${randomBytes(5).toString('hex')}`
      const accounts = provider === 'mysql' ? `${user}@'%', ${user}@localhost` : user
      const app = await openRaw({
        provider,
        sql: `CREATE TABLE box (id int PRIMARY KEY, name varchar(9));
        CREATE TABLE vault (id int PRIMARY KEY, box_id int, FOREIGN KEY (box_id) REFERENCES box (id) ON DELETE CASCADE);
        INSERT INTO box VALUES (1, 'a'); INSERT INTO vault VALUES (1, 1);
        CREATE USER ${accounts}; GRANT SELECT, INSERT, UPDATE, DELETE ON box TO ${accounts}; ${grants(accounts)}`,
        url: ({ url }) => Object.assign(new URL(url), { username: user, password: '' }).href,
      })
      onTestFinished(async () => {
        await app.script(`${provider === 'mysql' ? '' : `DROP OWNED BY ${user};`} DROP USER ${accounts}`)
        await app.close()
      })
      return app
    }

    test('is warned of a table that it cannot read', async () => {
      const app = await openAs(() => '')
      const warning =
        provider === 'mysql'
          ? /cannot see every table/
          : /“vault”, which Inlay’s database account cannot read/
      expect((await impactOf(app.api, 'box/1')).warnings).toEqual([expect.stringMatching(warning)])
      const { consequences } = await refusalOf(app.api('DELETE', '/api/data/box/1?ask=1'))
      await write(app.api, 'DELETE', `/api/data/box/1?ask=${consequences.token}`)
      expect(await app.sql('SELECT id FROM vault')).toEqual([])
    })

    test('is told that it could not put back the rows of a table that it may only read', async () => {
      const app = await openAs((user) => `GRANT SELECT ON vault TO ${user}`)
      expect(await impactOf(app.api, 'box/1')).toMatchObject({
        groups: ['delete 1 vault'],
        irreversible: expect.stringMatching(/may not write “vault”/),
      })
      await write(app.api, 'DELETE', '/api/data/box/1')
      expect(await app.sql('SELECT id FROM vault')).toEqual([])
    })

    test.runIf(provider === 'postgresql')('is warned of rows that a policy hides', async () => {
      const app = await openAs(
        (user) => `GRANT ALL ON vault TO ${user}; ALTER TABLE vault ENABLE ROW LEVEL SECURITY`,
      )
      expect(await impactOf(app.api, 'box/1')).toMatchObject({
        exact: false,
        warnings: [expect.stringMatching(/Row-level security/)],
      })
    })
  },
)
