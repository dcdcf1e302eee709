import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openFixture, providers, type OpenFixture } from '@/e2e/support'
import { translateError } from '@/lib/storage/prisma/translate-error'
import { DbError } from '@/lib/storage/sql/error'

const schemaText = `
model Part {
  id       Int     @id
  code     String? @unique @map("part code")
  low      Int?
  high     Int?
  label    String? @default("x")
  note     String?
  parentId Int?    @map("parent_id")
  parent   Part?   @relation("Tree", fields: [parentId], references: [id], onDelete: Restrict)
  children Part[]  @relation("Tree")
  @@map("parts")
}
model Missing {
  id Int @id
}
model Outdated {
  id    Int  @id
  added Int?
}`

const tables = `
CREATE TABLE parts (
  id INT PRIMARY KEY, "part code" VARCHAR(20), low INT CHECK (low >= 0), high INT,
  label VARCHAR(20) NOT NULL, note VARCHAR(3), parent_id INT,
  CONSTRAINT odd_name UNIQUE ("part code"), CONSTRAINT pair UNIQUE (low, high),
  CONSTRAINT in_order CHECK (low <= high AND label <> 'note'),
  CONSTRAINT has_parent FOREIGN KEY (parent_id) REFERENCES parts (id)
);
CREATE TABLE "Outdated" (id INT PRIMARY KEY);
INSERT INTO parts (id, "part code", low, high, label, parent_id) VALUES (1, 'a', 1, 2, 'x', NULL), (2, NULL, NULL, NULL, 'x', 1);`

const triggers = {
  sqlite: `CREATE TRIGGER luck BEFORE INSERT ON parts WHEN NEW.id = 13 BEGIN SELECT RAISE(ROLLBACK, 'Thirteen is unlucky'); END`,
  postgresql: `CREATE FUNCTION luck() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'Thirteen is unlucky'; END $$;
    CREATE TRIGGER luck BEFORE INSERT ON parts FOR EACH ROW WHEN (NEW.id = 13) EXECUTE FUNCTION luck()`,
  mysql: `CREATE TRIGGER luck BEFORE INSERT ON parts FOR EACH ROW
    IF NEW.id = 13 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'Thirteen is unlucky'; END IF`,
}

describe.each(providers)('refusals on %s', (provider) => {
  let app: OpenFixture
  beforeAll(async () => {
    app = await openFixture({ schemaText, provider, ddl: tables, setup: triggers[provider] })
  })
  afterAll(() => app.close())

  async function refusal(attempt) {
    const error = await attempt.catch((thrown) => thrown)
    expect(error).toBeInstanceOf(DbError)
    expect(error.message).not.toMatch(/prisma|INSERT|SELECT|SQLITE/i)
    return { kind: error.kind, fields: error.fields.toSorted(), message: error.message }
  }
  const insert = (values) => refusal(app.db.createMany('Part', [{ id: 9, ...values }], ['id']))

  test.each([
    [{ id: 1 }, 'unique', ['id']],
    [{ code: 'a' }, 'unique', ['code']],
    [{ low: 1, high: 2 }, 'unique', ['high', 'low']],
    [{ low: -1 }, 'rejected', ['low']],
    [{ low: 5, high: 4 }, 'rejected', ['high', 'label', 'low']],
    [{ label: null }, 'notNull', ['label']],
    [{ parentId: 99 }, 'foreignKey', provider === 'sqlite' ? [] : ['parentId']],
  ])('inserting or updating to %j is %s', async (values, kind, fields) => {
    expect(await insert(values)).toMatchObject({ kind, fields })
    expect(await refusal(app.db.updateMany('Part', { id: 2 }, values))).toMatchObject({ kind, fields })
  })

  test("a trigger's own message is passed on", async () => {
    expect(await insert({ id: 13 })).toMatchObject({ kind: 'rejected', message: 'Thirteen is unlucky' })
  })

  test('nothing runs by itself after a trigger has ended the transaction', async () => {
    const attempt = app.db.transaction(async (session) => {
      await session.createMany('Part', [{ id: 20 }], [])
      await session.createMany('Part', [{ id: 13 }], []).catch(() => undefined)
      await session.createMany('Part', [{ id: 21 }], [])
    })
    const committed = await attempt.then(
      () => true,
      () => false,
    )
    expect(await app.sql('SELECT id FROM parts WHERE id >= 20')).toHaveLength(committed ? 2 : 0)
  })

  test.skipIf(provider === 'sqlite')('a column shorter than the schema says cuts nothing off', async () => {
    expect(await insert({ note: 'abcd' })).toMatchObject({
      kind: 'rejected',
      message: expect.stringContaining('too long'),
    })
  })

  test('a row that others refer to cannot be deleted', async () => {
    expect(await refusal(app.db.deleteMany('Part', { id: 1 }))).toEqual({
      kind: 'foreignKey',
      fields: [],
      message: 'Other records still refer to this one.',
    })
  })

  test('a missing table or column is named', async () => {
    expect(await refusal(app.db.count('Missing', {}))).toMatchObject({
      kind: 'drift',
      message: expect.stringContaining('Missing'),
    })
    expect(await refusal(app.db.findMany('Outdated', { select: ['added'] }))).toMatchObject({
      kind: 'drift',
      message: expect.stringContaining('added'),
    })
  })

  test("the Prisma client throws Prisma's errors, which can be translated", async () => {
    const duplicate = await app.prisma.part.create({ data: { id: 9, code: 'a' } }).catch((error) => error)
    expect(duplicate.code).toBe('P2002')
    expect(translateError(duplicate)).toMatchObject({ kind: 'unique', fields: ['code'] })
    const unlucky = app.db.transaction((session) => session.client.part.create({ data: { id: 13 } }))
    expect(await refusal(unlucky)).toMatchObject({ message: 'Thirteen is unlucky' })
  })
})

test('a SQLite CHECK that starts with a quoted column is given whole', async () => {
  const { db, close } = await openFixture({
    schemaText: 'model Line {\n id Int @id\n Quantity Int\n}',
    ddl: 'CREATE TABLE Line (id INT PRIMARY KEY, [Quantity] INT, CHECK ([Quantity]>(0)))',
  })
  await expect(db.createMany('Line', [{ id: 1, Quantity: 0 }], ['id'])).rejects.toMatchObject({
    message: 'This breaks the database\'s rule "Quantity>0".',
    fields: ['Quantity'],
  })
  await close()
})
