import { randomBytes } from 'node:crypto'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openRaw, providers, type OpenRaw } from '@/e2e/support'
import { describeError } from '@/lib/storage/log/describe-error'

async function refusalOf(reply) {
  const { status, body } = await reply
  return { status, ...body.errors?.[0] }
}

const brokenTriggers = {
  sqlite: (body) =>
    `DROP TRIGGER IF EXISTS broken; CREATE TRIGGER broken BEFORE INSERT ON note BEGIN ${body}; END`,
  mysql: (body) => `CREATE OR REPLACE TRIGGER broken BEFORE INSERT ON note FOR EACH ROW ${body}`,
  postgresql: (body) => `DROP FUNCTION IF EXISTS broken CASCADE;
    CREATE FUNCTION broken() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NEW; END $$;
    CREATE TRIGGER broken BEFORE INSERT ON note FOR EACH ROW EXECUTE FUNCTION broken()`,
}

describe.each(providers)('a failure that no retry mends, on %s', (provider) => {
  let app: OpenRaw
  beforeAll(async () => {
    app = await openRaw({
      provider,
      sql: 'CREATE TABLE note (id INT PRIMARY KEY); CREATE TABLE tally (id INT PRIMARY KEY)',
    })
  })
  afterAll(() => app.close())

  test.each([
    ['INSERT INTO tally VALUES (lost_function(1))', 'lost_function'],
    ['INSERT INTO lost_table VALUES (1)', 'lost_table'],
    ['INSERT INTO tally (lost_column) VALUES (1)', 'lost_column'],
  ])('a trigger that runs %s is named as the cause', async (body, name) => {
    await app.script(brokenTriggers[provider](body))
    expect(await refusalOf(app.api('POST', '/api/data/note', { values: { id: 1 } }))).toMatchObject({
      status: 422,
      code: 'refused',
      message: expect.stringMatching(`^A trigger, function or view in the database failed: .*${name}`),
    })
    expect(await app.sql('SELECT * FROM note')).toEqual([])
  })

  test('the log has a message that holds only names, and none that may hold a value', async () => {
    const logged = async (text) =>
      JSON.stringify(describeError(await app.inlay.db.client.$queryRawUnsafe(text).catch((error) => error)))
    expect(await logged('SELECT lost_function(id) FROM note')).toContain('lost_function')
    expect(await logged("SELECT 1 FROM note 'private words' x")).not.toContain('private')
    await app.script('INSERT INTO tally VALUES (987001)')
    expect(await logged('INSERT INTO tally VALUES (987001)')).not.toContain('987001')
  })
})

describe.runIf(providers.includes('postgresql'))('refusals of PostgreSQL', () => {
  const role = `inlay_test_${randomBytes(6).toString('hex')}`
  const sql = `
    CREATE DOMAIN positive AS int CHECK (VALUE > 0);
    CREATE TABLE box (id serial PRIMARY KEY, width positive, height positive, depth positive, owner text);
    INSERT INTO box (id, owner) VALUES (1, 'mine'), (50, 'theirs');
    CREATE TABLE event (id int PRIMARY KEY, size int CHECK (size > 0)) PARTITION BY RANGE (id);
    CREATE TABLE event_low PARTITION OF event FOR VALUES FROM (0) TO (10);
    CREATE TABLE looping (id int PRIMARY KEY, size int);
    INSERT INTO looping VALUES (1, 1);
    CREATE ROLE ${role} LOGIN PASSWORD 'secret';
    GRANT ALL ON ALL TABLES IN SCHEMA public TO ${role}; GRANT ALL ON box_id_seq TO ${role};
    ALTER TABLE box ENABLE ROW LEVEL SECURITY;
    CREATE POLICY seeing ON box FOR SELECT USING (true);
    CREATE POLICY changing ON box USING (owner = 'mine')`
  let app: OpenRaw
  beforeAll(async () => {
    const url = (database) =>
      Object.assign(new URL(database.url), { username: role, password: 'secret' }).href
    app = await openRaw({ provider: 'postgresql', sql, url })
  })
  afterAll(async () => {
    await app.script(`DROP OWNED BY ${role}; DROP ROLE ${role}`)
    await app.close()
  })
  const create = (entity, values) => refusalOf(app.api('POST', `/api/data/${entity}`, { values }))
  const update = (record, values) => refusalOf(app.api('PATCH', `/api/data/${record}`, { values }))

  test('a sequence that lags is named, and not the ID', async () => {
    await app.script('ALTER SEQUENCE box_id_seq RESTART')
    expect(await create('box', { owner: 'mine' })).toMatchObject({
      status: 422,
      message: expect.stringContaining('sequence for "id" is behind'),
    })
    const given = app.inlay.db.createMany('box', [{ id: 1, owner: 'mine' }], [])
    await expect(given).rejects.toMatchObject({ kind: 'unique', fields: ['id'] })
  })

  test("a domain's CHECK is put at the one field that breaks it", async () => {
    const values = { width: 1, height: -1, depth: 1, owner: 'mine' }
    const problem = {
      status: 422,
      path: ['values', 'height'],
      message: expect.stringContaining('positive_check'),
    }
    expect(await create('box', values)).toMatchObject(problem)
    expect(await update('box/1', values)).toMatchObject(problem)
  })

  test('a row that a policy protects is not said to be deleted', async () => {
    const problem = { status: 403, message: expect.stringContaining('row-level security') }
    expect(await update('box/50', { width: 2 })).toMatchObject(problem)
    expect(await refusalOf(app.api('DELETE', '/api/data/box/50'))).toMatchObject(problem)
    expect(await update('box/1', { owner: 'theirs' })).toMatchObject(problem)
    const bulk = { remove: true, keys: ['1', '50'] }
    expect(await refusalOf(app.api('POST', '/api/bulk/box', bulk))).toMatchObject(problem)
    expect(await update('box/51', { width: 2 })).toMatchObject({ status: 404 })
    expect(await app.sql('SELECT width, owner FROM box WHERE id = 50')).toEqual([
      { width: null, owner: 'theirs' },
    ])
  })

  test("a partition's CHECK is put at its field, and a row with no partition is told so", async () => {
    expect(await create('event', { id: 1, size: 0 })).toMatchObject({ path: ['values', 'size'] })
    expect((await create('event', { id: 11 })).message).toContain('no partition')
  })

  test('a rule that cannot run is named as the cause', async () => {
    await app.script('CREATE RULE again AS ON UPDATE TO looping DO ALSO UPDATE looping SET size = 0')
    expect(await update('looping/1', { size: 2 })).toMatchObject({
      status: 422,
      code: 'refused',
      message: expect.stringContaining('recursion detected in rules'),
    })
  })
})

describe.runIf(providers.includes('mysql'))('refusals of MySQL', () => {
  let app: OpenRaw
  beforeAll(async () => {
    const sql =
      'CREATE TABLE box (id INT PRIMARY KEY, width INT CHECK (width > 0), low INT, CONSTRAINT high CHECK (low < 9))'
    app = await openRaw({ provider: 'mysql', sql })
  })
  afterAll(() => app.close())

  test.each([
    [{ width: 0 }, 'width > 0'],
    [{ low: 9 }, 'high'],
  ])('under sql_mode=ANSI, the CHECK that %j breaks is put at its field', async (values, rule) => {
    const attempt = app.inlay.db.transaction(async (session) => {
      await session.client.$executeRaw`SET sql_mode = 'ANSI,STRICT_ALL_TABLES'`
      await session.createMany('box', [{ id: 1, ...values }], [])
    })
    await expect(attempt).rejects.toMatchObject({
      fields: Object.keys(values),
      message: `This breaks the database's rule "${rule}".`,
    })
  })

  test.each([
    [1216, 'The record that this refers to does not exist.'],
    [1217, 'Other records still refer to this one.'],
  ])("MySQL 8's error %i is a foreign key's refusal", async (number, message) => {
    await app.script(`CREATE OR REPLACE TRIGGER as_mysql BEFORE INSERT ON box FOR EACH ROW
      SIGNAL SQLSTATE '23000' SET MYSQL_ERRNO = ${number}, MESSAGE_TEXT = 'a foreign key constraint fails'`)
    await expect(app.inlay.db.createMany('box', [{ id: 2 }], [])).rejects.toMatchObject({
      kind: 'foreignKey',
      message,
    })
  })
})
