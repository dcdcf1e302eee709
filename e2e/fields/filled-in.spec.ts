import { expect, test } from '@playwright/test'
import { providers, serveFixture } from '@/e2e/support'
import { control, save, saveButton, visit } from './form'

test('emptying a required text whose default is empty stores empty text', async ({ page }) => {
  const app = await serveFixture({
    provider: 'sqlite',
    schemaText: 'model Tag {\n id Int @id\n hint String @default("")\n}',
    setup: `INSERT INTO "Tag" VALUES (1, 'old')`,
  })
  try {
    await visit(page, `${app.baseUrl}/Tag/1`)
    await control(page, 'Hint').fill('')
    await save(page)
    expect(await app.sql('SELECT hint FROM "Tag"')).toEqual([{ hint: '' }])
  } finally {
    await app.close()
  }
})

test("a new row leaves a trigger's column empty, and takes an interval as text", async ({ page }) => {
  test.skip(!providers.includes('postgresql'), 'Needs PostgreSQL')
  const app = await serveFixture({
    provider: 'postgresql',
    schemaText: `model talk {
      id Int @id @default(autoincrement())
      title String
      length Unsupported("interval")
      words Unsupported("tsvector")
    }`,
    ddl: `CREATE TABLE talk (id serial PRIMARY KEY, title text NOT NULL, length interval NOT NULL, words tsvector NOT NULL);
      CREATE TRIGGER words BEFORE INSERT ON talk FOR EACH ROW
        EXECUTE FUNCTION tsvector_update_trigger(words, 'pg_catalog.english', title)`,
  })
  try {
    await visit(page, `${app.baseUrl}/talk/new`)
    await expect(control(page, 'Words')).toHaveAttribute('placeholder', 'Filled in on save')
    await control(page, 'Title').fill('Cats')
    await control(page, 'Length').fill('a while')
    await saveButton(page).click()
    await expect(control(page, 'Length')).toHaveAccessibleDescription(
      /invalid input syntax for type interval/,
    )
    await control(page, 'Length').fill('90 minutes')
    await save(page)
    await expect(control(page, 'Length')).toHaveValue('01:30:00')
    expect(await app.sql('SELECT length::text, words::text FROM talk')).toEqual([
      { length: '01:30:00', words: "'cat':1" },
    ])
  } finally {
    await app.close()
  }
})
