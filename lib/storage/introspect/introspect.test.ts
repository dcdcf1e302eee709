import { describe, expect, onTestFinished, test } from 'vitest'
import { createDatabase, createEmptyDatabase, providers } from '@/e2e/support'
import { cacheFolder } from '@/e2e/support/folders'
import type { Schema } from '@/lib/model/schema/types'
import type { Provider } from '@/lib/model/values/column'
import { connect } from '@/lib/storage/database/connect'
import { generateClient } from '@/lib/storage/prisma/generate'
import { introspect } from '.'

async function read(provider: Provider, ddl: string, query = '') {
  const database = await createEmptyDatabase(provider)
  onTestFinished(database.drop)
  await database.script(ddl)
  const url = database.url + query
  const { schema, prepared } = await introspect(provider, url, database.folder)
  const open = async () => {
    const db = await connect({ schema, url, generated: await generateClient(prepared, cacheFolder) })
    onTestFinished(db.close)
    return db
  }
  return { schema, open, sql: database.sql }
}

const tableOf = (schema: Schema, name: string) => schema.tables.find((table) => table.name === name)
const columnsOf = (schema: Schema, name: string) =>
  Object.fromEntries(tableOf(schema, name)?.columns.map((column) => [column.name, column]) ?? [])
const relationsOf = (schema: Schema, name: string) =>
  tableOf(schema, name)
    ?.relations.map((relation) => relation.name)
    .sort()

describe.each(providers)('%s', (provider) => {
  test('names relations as prisma db pull does', async () => {
    const { schema } = await read(
      provider,
      `CREATE TABLE language (id INTEGER PRIMARY KEY);
       CREATE TABLE film (
         id INTEGER PRIMARY KEY, language_id INTEGER NOT NULL, original_language_id BIGINT, sequel_id INTEGER,
         FOREIGN KEY (language_id) REFERENCES language (id) ON DELETE CASCADE,
         FOREIGN KEY (original_language_id) REFERENCES language (id) ON DELETE SET NULL,
         FOREIGN KEY (sequel_id) REFERENCES film (id));
       CREATE TABLE poster (film_id INTEGER PRIMARY KEY, FOREIGN KEY (film_id) REFERENCES film (id));
       CREATE TABLE _prisma_migrations (id INTEGER PRIMARY KEY)`.replace(
        'BIGINT',
        provider === 'mysql' ? 'INT' : '$&',
      ),
    )
    expect(schema.tables.map(({ name }) => name)).toEqual(['film', 'language', 'poster'])
    expect(tableOf(schema, 'film')?.relations.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject(
      [
        { name: 'film', fields: ['sequel_id'], inverse: 'other_film' },
        { name: 'language_film_language_idTolanguage', required: true, onDelete: 'Cascade' },
        { name: 'language_film_original_language_idTolanguage', required: false, onDelete: 'SetNull' },
        { name: 'other_film', list: true },
        { name: 'poster', list: false },
      ],
    )
    expect(columnsOf(schema, 'poster').film_id?.generated).toBeUndefined()
  })

  test("finds Prisma's implicit many-to-many tables, keys and defaults", async () => {
    const database = await createDatabase(
      provider,
      `model Post {
        id Int @id @default(autoincrement())
        title String @unique @default("It's \\"new\\"")
        price Decimal @default(12.5)
        draft Boolean @default(false)
        rank Int @default(-1)
        at DateTime @default(now())
        tags Tag[]
        cites Post[] @relation("Citations")
        citedBy Post[] @relation("Citations")
        @@index([rank, at])
      }
      model Tag {
        id String @id
        posts Post[]
      }`,
    )
    onTestFinished(database.drop)
    const { schema } = await introspect(provider, database.url, database.folder)
    expect(schema.tables).toMatchObject([
      { name: 'Post', primaryKey: ['id'], uniques: [['title']], indexes: [['rank', 'at']] },
      { name: 'Tag' },
    ])
    expect(relationsOf(schema, 'Post')).toEqual(['Post_A', 'Post_B', 'Tag'])
    expect(columnsOf(schema, 'Post')).toMatchObject({
      id: { generated: 'autoincrement' },
      title: { default: 'It\'s "new"' },
      price: { default: '12.5' },
      draft: { default: false },
      rank: { default: -1 },
      at: { generated: 'now' },
    })
  })

  test('reads and writes tables whatever they are called, and lists those with no key', async () => {
    const { schema, open, sql } = await read(
      provider,
      `CREATE TABLE "class" ("1st id" INTEGER PRIMARY KEY, "a b" INTEGER, a_b INTEGER, "OR" INTEGER, "2020" INTEGER);
       CREATE TABLE "Größe" (id INTEGER PRIMARY KEY, "名前" VARCHAR(20));
       CREATE TABLE log (line VARCHAR(20));
       INSERT INTO log VALUES ('started');
       CREATE VIEW "log size" AS SELECT COUNT(*) AS total FROM log`,
    )
    expect(Object.fromEntries(schema.tables.map(({ name, view }) => [name, view]))).toEqual({
      Renamedclass: false,
      Größe: false,
      log: true,
      log_size: true,
    })
    const db = await open()
    await db.createMany('Renamedclass', [{ st_id: 1, a_b_2: 2, a_b: 3, OR_2: 4, value_2020: 5 }], [])
    expect(await sql('SELECT * FROM "class"')).toEqual([{ '1st id': 1, 'a b': 2, a_b: 3, OR: 4, 2020: 5 }])
    await db.createMany('Größe', [{ id: 1, 名前: 'é' }], [])
    expect(await db.findMany('Größe', { select: ['名前'] })).toEqual([{ 名前: 'é' }])
    expect(await db.findMany('log', { select: ['line'], take: 5 })).toEqual([{ line: 'started' }])
  })
})

test("SQLite's loose declarations get types", async () => {
  const { schema } = await read(
    'sqlite',
    `CREATE TABLE Owner (code TEXT PRIMARY KEY, small smallint, born DATE, seen DATE, loose, twice AS (small * 2));
     CREATE TABLE pet (id INTEGER PRIMARY KEY, owner_code REFERENCES OWNER, lost REFERENCES nowhere);
     INSERT INTO Owner VALUES ('a', 1, '1990-01-02', '2020-01-02 10:30:00', 1.5)`,
  )
  expect(columnsOf(schema, 'Owner')).toMatchObject({
    small: { type: 'int' },
    born: { type: 'date' },
    seen: { type: 'instant' },
    loose: { type: 'float' },
    twice: { type: 'int', generated: 'database' },
  })
  expect(tableOf(schema, 'Owner')).toMatchObject({ view: false, primaryKey: ['code'] })
  expect(tableOf(schema, 'pet')?.relations).toMatchObject([{ target: 'Owner', references: ['code'] }])
})

describe.runIf(providers.includes('postgresql'))('PostgreSQL', () => {
  const schemas = `CREATE SCHEMA sales;
    CREATE TABLE public.item (id INT PRIMARY KEY);
    CREATE TABLE sales.item (id INT PRIMARY KEY, item_id INT REFERENCES public.item);
    INSERT INTO sales.item VALUES (7, NULL)`

  test('reads every schema, or the one that the URL names', async () => {
    const all = await read('postgresql', schemas)
    expect(relationsOf(all.schema, 'sales_item')).toEqual(['public_item'])
    expect(await (await all.open()).findMany('sales_item', { select: ['id'] })).toEqual([{ id: 7 }])
    const one = await read('postgresql', schemas, '?schema=sales')
    expect(one.schema.tables).toMatchObject([{ name: 'item', dbSchema: 'sales', relations: [] }])
  })

  test('keeps native types, enums, domains, lists and comments', async () => {
    const { schema } = await read(
      'postgresql',
      `CREATE TYPE mood AS ENUM ('so so', 'glad', '1');
       CREATE DOMAIN code AS VARCHAR(5) NOT NULL;
       CREATE TABLE thing (
         id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, ref UUID DEFAULT gen_random_uuid(), code code,
         mood mood DEFAULT 'so so', moods mood[], tags TEXT[] DEFAULT '{}', sizes INT[] DEFAULT '{1}',
         price NUMERIC(10, 2), free NUMERIC, day DATE DEFAULT CURRENT_DATE, at TIMESTAMPTZ(2), place POINT NOT NULL,
         body JSONB UNIQUE DEFAULT '{}', words TSVECTOR DEFAULT '');
       CREATE UNIQUE INDEX ON thing (code) WHERE price > 0;
       CREATE UNIQUE INDEX ON thing (day, ref) INCLUDE (price);
       CREATE TABLE event (id INT PRIMARY KEY) PARTITION BY RANGE (id);
       CREATE TABLE event_1 PARTITION OF event DEFAULT;
       COMMENT ON COLUMN thing.price IS 'Before tax.'`,
    )
    expect(schema.tables.map(({ name }) => name)).toEqual(['event', 'thing'])
    expect(columnsOf(schema, 'thing')).toMatchObject({
      id: { type: 'bigint', generated: 'autoincrement' },
      ref: { native: 'Uuid', generated: 'database' },
      code: { bounds: { maxLength: 5 } },
      mood: { default: 'so_so', options: [{ dbName: 'so so' }, { value: 'glad' }, { dbName: '1' }] },
      moods: { type: 'enum', list: true },
      tags: { list: true, default: [] },
      price: { bounds: { precision: 10, scale: 2 }, help: 'Before tax.' },
      day: { type: 'date', generated: 'database' },
      at: { type: 'instant', bounds: { fractionDigits: 2 } },
      place: { type: 'string', databaseType: { name: 'point', ordered: false } },
      words: { databaseType: { name: 'tsvector', ordered: true }, generated: 'database' },
    })
    expect(tableOf(schema, 'thing')).toMatchObject({
      uniques: [['day', 'ref']],
      opaque: [],
    })
  })
})

test.runIf(providers.includes('mysql'))('MySQL keeps native types, enums and keys on a prefix', async () => {
  const { schema } = await read(
    'mysql',
    `CREATE TABLE thing (
       id INT UNSIGNED AUTO_INCREMENT PRIMARY KEY, flag TINYINT(1) DEFAULT 1, tiny TINYINT, bits BIT(1), year YEAR,
       size ENUM('', 'x-large', 'it''s') DEFAULT 'x-large', body TEXT, data JSON, at TIMESTAMP(6) NULL, ratio FLOAT(7, 3),
       word VARCHAR(9) DEFAULT 'NULL', place POINT, UNIQUE (body(10)), FULLTEXT (word))`,
  )
  expect(columnsOf(schema, 'thing')).toMatchObject({
    id: { generated: 'autoincrement', bounds: { min: '0', max: '4294967295' } },
    flag: { type: 'boolean', default: true },
    tiny: { type: 'int', bounds: { max: '127' } },
    bits: { type: 'boolean' },
    size: { default: 'x_large', options: [{ dbName: '' }, { dbName: 'x-large' }, { dbName: "it's" }] },
    data: { type: 'json' },
    at: { bounds: { fractionDigits: 6 } },
    word: { default: 'NULL' },
  })
  expect(tableOf(schema, 'thing')).toMatchObject({ uniques: [['body']], opaque: [] })
})
