import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { dumpOf, openRaw, providers, type OpenRaw } from '@/e2e/support'
import { impactOf, refusalOf, tryUndo, undo, write } from './calls'

const caseless = { postgresql: 'citext', mysql: 'varchar(20)', sqlite: 'text COLLATE NOCASE' }
const to = (column, table, rule) => `FOREIGN KEY (${column}) REFERENCES ${table} (id) ON DELETE ${rule}`

const tables = (provider) => `${provider === 'postgresql' ? 'CREATE EXTENSION citext;' : ''}
  CREATE TABLE recipe (id int PRIMARY KEY, name varchar(20), stars int);
  CREATE TABLE herb (id int PRIMARY KEY, name varchar(20));
  CREATE TABLE recipe_herb (recipe_id int NOT NULL, herb_id int NOT NULL,
    ${to('recipe_id', 'recipe', 'CASCADE')}, ${to('herb_id', 'herb', 'CASCADE')});
  CREATE TABLE step (id int PRIMARY KEY, recipe_id int, ${to('recipe_id', 'recipe', 'CASCADE')});
  CREATE TABLE tip (id int PRIMARY KEY, step_id int, ${to('step_id', 'step', 'CASCADE')});
  CREATE TABLE review (id int PRIMARY KEY, recipe_id int, ${to('recipe_id', 'recipe', 'CASCADE')});
  CREATE TABLE photo (id int PRIMARY KEY, recipe_id int, ${to('recipe_id', 'recipe', 'SET NULL')});
  CREATE TABLE visit (recipe_id int, page varchar(9), ${to('recipe_id', 'recipe', 'SET NULL')});
  CREATE TABLE share (recipe_id int, access_token varchar(20), ${to('recipe_id', 'recipe', 'CASCADE')});
  CREATE TABLE prize (recipe_id int, ${to('recipe_id', 'recipe', 'RESTRICT')});
  CREATE TABLE city (id ${caseless[provider]} PRIMARY KEY);
  CREATE TABLE street (id int PRIMARY KEY, city ${provider === 'sqlite' ? 'text' : caseless[provider]},
    ${to('city', 'city', 'CASCADE')} ON UPDATE CASCADE);
  INSERT INTO recipe VALUES (1, 'Soup', 4), (2, 'Stew', 5), (3, 'Pie', 1), (4, 'Tart', 2);
  INSERT INTO herb VALUES (1, 'Dill'), (2, 'Sage');
  INSERT INTO recipe_herb VALUES (1, 1), (1, 1), (1, 2), (2, 2);
  INSERT INTO step VALUES (1, 1), (2, 2);
  INSERT INTO tip VALUES (1, 1), (2, 1), (3, 2);
  INSERT INTO review VALUES (1, 1);
  INSERT INTO photo VALUES (1, 1);
  INSERT INTO visit VALUES (1, 'a'), (1, 'a'), (NULL, 'a'), (2, 'b');
  INSERT INTO share VALUES (3, 'hunter2hunter2');
  INSERT INTO prize VALUES (4);
  INSERT INTO city VALUES ('Oslo');
  INSERT INTO street VALUES (1, 'OSLO'), (2, 'Oslo');`

/** It lacks most tables and a column, and is wrong about both of its foreign keys. */
const schemaText = `
model recipe {
  id      Int      @id
  name    String?
  reviews review[]
  photos  photo[]
}
model review {
  id        Int     @id
  recipe_id Int?
  recipe    recipe? @relation(fields: [recipe_id], references: [id], onDelete: SetNull)
}
model photo {
  id        Int     @id
  recipe_id Int?
  recipe    recipe? @relation(fields: [recipe_id], references: [id], onDelete: Cascade)
}
model tip {
  id Int @id
}`

describe.each(providers)('on %s', (provider) => {
  describe.each([
    ['no schema', undefined],
    ['a schema that disagrees', schemaText],
  ])('with %s', (_, text) => {
    let app: OpenRaw
    beforeAll(async () => {
      app = await openRaw({ provider, sql: tables(provider), schemaText: text })
    })
    afterAll(() => app.close())

    test('a delete counts all that the database takes with it, and its undo restores that', async () => {
      const original = await dumpOf(app)
      const impact = await impactOf(app.api, 'recipe/1')
      expect(impact).toEqual({
        exact: true,
        groups: [
          'delete 1 review',
          'delete 1 step',
          'delete 2 tip',
          'delete 3 recipe_herb',
          'unlink 1 photo',
          'unlink 2 visit',
        ],
      })
      const entry = await write(app.api, 'DELETE', '/api/data/recipe/1')
      expect(await app.sql('SELECT * FROM photo')).toEqual([{ id: 1, recipe_id: null }])
      expect(await app.sql('SELECT id FROM tip')).toEqual([{ id: 3 }])
      const deleted = await dumpOf(app)
      const { counts } = (await app.api('GET', `/api/history/${entry}`)).body
      expect(counts).toContainEqual({ entity: 'visit', action: 'update', count: 2, unmodelled: true })

      const undone = await undo(app.api, entry)
      expect(await dumpOf(app)).toEqual(original)
      const redone = await undo(app.api, undone)
      expect(await dumpOf(app)).toEqual(deleted)
      await undo(app.api, redone)
      expect(await dumpOf(app)).toEqual(original)
    })

    test('undoing a create is refused once any row refers to it', async () => {
      const entry = await write(app.api, 'POST', '/api/data/recipe', { values: { id: 9 } })
      for (const [table, row] of [
        ['recipe_herb', '9, 1'],
        ['visit', "9, 'c'"],
        ['prize', '9'],
      ]) {
        await app.sql(`INSERT INTO ${table} VALUES (${row})`)
        expect(await tryUndo(app.api, entry)).toMatchObject({ status: 409, code: 'in_use' })
        await app.sql(`DELETE FROM ${table} WHERE recipe_id = 9`)
      }
      await undo(app.api, entry)
      expect(await app.sql('SELECT id FROM recipe WHERE id = 9')).toEqual([])
    })

    test('a row of a table with no key blocks a delete', async () => {
      expect((await impactOf(app.api, 'recipe/4')).groups).toEqual(['block 1 prize'])
      expect(await refusalOf(app.api('DELETE', '/api/data/recipe/4'))).toMatchObject({
        status: 409,
        message: 'This cannot be deleted: 1 row of “prize” still refers to it.',
      })
    })

    test('a secret in a row that is no record is never kept, and that is said first', async () => {
      expect((await impactOf(app.api, 'recipe/3')).irreversible).toMatch(/secret/)
      const { consequences } = await refusalOf(app.api('DELETE', '/api/data/recipe/3?ask=1'))
      expect(consequences).toMatchObject({
        irreversible: expect.stringMatching(/secret/),
        groups: [{ entity: 'share', count: 1 }],
      })
      expect(await app.sql('SELECT recipe_id FROM share')).toHaveLength(1)

      const { headers } = await app.api('DELETE', `/api/data/recipe/3?ask=${consequences.token}`)
      expect(headers.get('inlay-irreversible')).toBe('true')
      expect(await tryUndo(app.api, headers.get('inlay-entry'))).toMatchObject({ code: 'irreversible' })
      const { db } = app.inlay.store
      for (const table of ['entry', 'entry_change', 'entry_image'])
        expect(JSON.stringify(await db.selectFrom(table).selectAll().execute())).not.toContain('hunter2')
    })

    test('agreeing to a delete does not cover rows that came afterwards', async () => {
      const asked = await refusalOf(app.api('DELETE', '/api/data/recipe/2?ask=1'))
      await app.sql('INSERT INTO tip VALUES (9, 2)')
      const again = await refusalOf(app.api('DELETE', `/api/data/recipe/2?ask=${asked.consequences.token}`))
      expect(again.consequences.groups).toContainEqual(expect.objectContaining({ entity: 'tip', count: 2 }))
      await undo(
        app.api,
        await write(app.api, 'DELETE', `/api/data/recipe/2?ask=${again.consequences.token}`),
      )
      await app.sql('DELETE FROM tip WHERE id = 9')
    })

    test('an undo does not overwrite an unlinked row that has been linked since', async () => {
      await app.script("INSERT INTO recipe (id) VALUES (7); INSERT INTO visit VALUES (7, 'z')")
      const entry = await write(app.api, 'DELETE', '/api/data/recipe/7')
      await app.sql("UPDATE visit SET recipe_id = 2 WHERE page = 'z'")
      expect(await tryUndo(app.api, entry)).toMatchObject({ status: 409, code: 'deleted' })
      expect(await app.sql('SELECT id FROM recipe WHERE id = 7')).toEqual([])
    })

    test('a foreign key or column that is added while Inlay runs counts at once', async () => {
      const created = await write(app.api, 'POST', '/api/data/recipe', { values: { id: 8 } })
      await app.script(`ALTER TABLE recipe ADD COLUMN origin varchar(9); ALTER TABLE recipe ADD COLUMN rank_ int DEFAULT 3;
        UPDATE recipe SET origin = 'Peru' WHERE id = 8`)
      expect(await tryUndo(app.api, created)).toMatchObject({ status: 409, code: 'conflict' })

      await app.script(
        `CREATE TABLE late (recipe_id int, ${to('recipe_id', 'recipe', 'CASCADE')}); INSERT INTO late VALUES (8)`,
      )
      const original = await dumpOf(app)
      await undo(app.api, await write(app.api, 'DELETE', '/api/data/recipe/8'))
      expect(await dumpOf(app)).toEqual(original)

      await app.script('DELETE FROM late; UPDATE recipe SET origin = NULL')
      await undo(app.api, created)
      await app.script(
        'DROP TABLE late; ALTER TABLE recipe DROP COLUMN origin; ALTER TABLE recipe DROP COLUMN rank_',
      )
    })

    test.runIf(text)('the check tells where the schema and the database differ', async () => {
      const { problems, notes } = (await app.api('GET', '/api/schema')).body
      expect(problems.map(({ message }) => message)).toEqual([
        'The table "recipe" has a column "stars" that the schema lacks.',
        'review.recipe is onDelete: SetNull in the schema, and Cascade in the database.',
        'photo.recipe is onDelete: Cascade in the schema, and SetNull in the database.',
        'The table "tip" has a column "step_id" that the schema lacks.',
      ])
      expect(notes).toContain(
        '"step" (recipe_id) refers to recipe with onDelete: Cascade. The schema has no such relation.',
      )
    })

    test.runIf(!text)('the database matches a foreign key, whatever its spelling', async () => {
      const original = await dumpOf(app)
      expect((await impactOf(app.api, 'city/Oslo')).groups).toEqual(['delete 2 street'])
      await undo(app.api, await write(app.api, 'DELETE', '/api/data/city/Oslo'))
      expect(await dumpOf(app)).toEqual(original)

      const renaming = app.api('PATCH', '/api/data/city/Oslo?ask=1', { values: { id: 'Bern' } })
      expect((await refusalOf(renaming)).consequences.irreversible).toMatch(/“street” spell this key/)
    })

    test.runIf(!text)(
      'a join table with no key takes no second pair, and loses none of its twins',
      async () => {
        const original = await dumpOf(app)
        const pair = { values: { recipe_id: 1, herb_id: 2 } }
        expect(await refusalOf(app.api('POST', '/api/data/recipe_herb', pair))).toMatchObject({
          code: 'unique',
        })
        const moving = app.api('PATCH', '/api/data/recipe_herb/1.1', { values: { recipe_id: 4 } })
        expect(await refusalOf(moving)).toMatchObject({ status: 409, code: 'ambiguous' })

        const change = {
          relations: { recipe_herb: { remove: ['1.1'], update: [{ key: '1.2', values: { recipe_id: 4 } }] } },
        }
        const entry = await write(app.api, 'PATCH', '/api/data/recipe/1', change)
        expect(await app.sql('SELECT * FROM recipe_herb WHERE recipe_id <> 2')).toEqual([
          { recipe_id: 4, herb_id: 2 },
        ])
        await undo(app.api, entry)
        expect(await dumpOf(app)).toEqual(original)
      },
    )
  })
})
