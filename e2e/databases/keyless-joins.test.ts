import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'
import type { OpenRaw } from '@/e2e/support/open-raw'
import { getEntity } from '@/lib/model/entities/lookup'

const joining = (name: string, nulls: string, more = '') => `
  CREATE TABLE ${name} (recipe_id INT ${nulls}, herb_id INT ${nulls}, ${more}
    FOREIGN KEY (recipe_id) REFERENCES recipe (id), FOREIGN KEY (herb_id) REFERENCES herb (id));`

const sql = `
  CREATE TABLE recipe (id INT PRIMARY KEY, name VARCHAR(20));
  CREATE TABLE herb (id INT PRIMARY KEY, name VARCHAR(20));
  CREATE TABLE cook (id INT PRIMARY KEY);
  ${joining('recipe_herb', 'NOT NULL')}
  ${joining('garnish', '', 'grams INT,')}
  ${joining('tasting', 'NOT NULL', 'note VARCHAR(20),')}
  ${joining('idea', '')}
  ${joining('tip', 'NOT NULL', 'cook_id INT, FOREIGN KEY (cook_id) REFERENCES cook (id),')}
  INSERT INTO recipe VALUES (1, 'Soup');
  INSERT INTO herb VALUES (1, 'Dill'), (2, 'Sage');
  INSERT INTO recipe_herb VALUES (1, 1);
  INSERT INTO garnish VALUES (1, 1, 5), (1, 2, 6);
  INSERT INTO tasting VALUES (1, 1, 'flat'), (1, 1, 'better');
  INSERT INTO idea VALUES (1, NULL)`

describe.each(providers)('a table with foreign keys and no primary key on %s', (provider) => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider, sql })))
  afterAll(() => app.close())

  test('is keyed by them, unless they repeat beside other columns or hold NULL', () => {
    const pair = ['recipe_id', 'herb_id']
    const names = ['recipe_herb', 'garnish', 'tip', 'tasting', 'idea']
    expect(names.map((name) => getEntity(app.inlay.model, name).key)).toEqual([pair, pair, pair, [], []])
  })

  test('gains and loses rows through its parent', async () => {
    const saved = await app.api('PATCH', '/api/data/recipe/1', {
      relations: { recipe_herb: { create: [{ values: { herb_id: 2 } }], remove: ['1.1'] } },
    })
    expect(saved).toMatchObject({ status: 200 })
    expect(await app.sql('SELECT * FROM recipe_herb')).toEqual([{ recipe_id: 1, herb_id: 2 }])
  })

  test('has its other columns edited', async () => {
    await app.api('PATCH', '/api/data/garnish/1.2', { values: { grams: 9 } })
    expect(await app.sql('SELECT grams FROM garnish ORDER BY herb_id')).toEqual([{ grams: 5 }, { grams: 9 }])
  })
})
