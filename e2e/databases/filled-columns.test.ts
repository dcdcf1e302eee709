import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'
import type { OpenRaw } from '@/e2e/support/open-raw'
import { getEntity, getField } from '@/lib/model/entities/lookup'

const table = (
  more: string,
) => `CREATE TABLE box (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL, width INT NOT NULL,
  area INT GENERATED ALWAYS AS (width * width) STORED ${more});`
const filled = ', code VARCHAR(20) NOT NULL, batch INT NOT NULL'

const sql = {
  sqlite: table(''),
  mysql: `${table(filled)}
    CREATE TRIGGER fill BEFORE INSERT ON box FOR EACH ROW
      SET NEW.name = TRIM(NEW.name), NEW.code = COALESCE(NULLIF(NEW.code, ''), CONCAT('B', NEW.id)), NEW.batch = 7`,
  postgresql: `${table(`${filled}, words tsvector NOT NULL`)}
    CREATE FUNCTION fill() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      NEW.name := trim(NEW.name);
      IF NEW.width = 0 THEN NEW.width = 1; END IF;
      IF NEW.code IS NULL THEN NEW.code = 'B' || NEW.id; END IF;
      SELECT 7 INTO NEW.batch;
      RETURN NEW; END $$;
    CREATE TRIGGER fill BEFORE INSERT ON box FOR EACH ROW EXECUTE FUNCTION fill();
    CREATE TRIGGER words BEFORE INSERT OR UPDATE ON box FOR EACH ROW
      EXECUTE FUNCTION tsvector_update_trigger(words, 'pg_catalog.english', name)`,
}

const schemaText = `model box {
  id Int @id
  name String
  width Int
  area Int? @default(0)
  code String // only: postgresql, mysql
  batch Int // only: postgresql, mysql
  words Unsupported("tsvector") // only: postgresql
}`

describe.each(
  providers.flatMap(
    (provider) =>
      [
        [provider, 'no', undefined],
        [provider, 'a', schemaText],
      ] as const,
  ),
)('columns that the database fills, on %s with %s schema', (provider, _, schemaText) => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider, sql: sql[provider], schemaText })))
  afterAll(() => app.close())

  test('a computed column is read-only, and follows the others', async () => {
    expect(getField(getEntity(app.inlay.model, 'box'), 'area').readOnly).toBe(true)
    const { body } = await app.api('POST', '/api/data/box', { values: { id: 1, name: 'Crate', width: 2 } })
    expect(body).toMatchObject({ values: { area: 4 } })
    await app.api('PATCH', '/api/data/box/1', { values: { ...body.values, width: 3 } })
    const refused = await app.api('PATCH', '/api/data/box/1', { values: { area: 1 } })
    expect(refused.body.errors).toMatchObject([{ path: ['values', 'area'] }])
    expect(await app.sql('SELECT area FROM box WHERE id = 1')).toEqual([{ area: 9 }])
  })

  test.runIf(provider !== 'sqlite')(
    'a required column that a trigger fills may be left out, or given',
    async () => {
      const { fields } = getEntity(app.inlay.model, 'box')
      expect(fields.filter((field) => field.filledByTrigger).map(({ name }) => name)).toEqual([
        'code',
        'batch',
        ...(provider === 'postgresql' ? ['words'] : []),
      ])
      await app.api('POST', '/api/data/box', { values: { id: 2, name: 'Tin', width: 1 } })
      await app.api('POST', '/api/data/box', { values: { id: 3, name: 'Jar', width: 1, code: 'own' } })
      expect(await app.sql('SELECT code, batch FROM box WHERE id > 1 ORDER BY id')).toEqual([
        { code: 'B2', batch: 7 },
        { code: 'own', batch: 7 },
      ])
    },
  )
})
