import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { createDatabase, serve, temporaryFolder } from '@/e2e/support'

const schemaText = 'model Note {\n id Int @id\n title String\n body String?\n}'

test('a local run follows its config and schema, and loses no request or typing', async ({ page }) => {
  test.slow()
  const cwd = temporaryFolder()
  const write = (name: string, text: string) => writeFileSync(path.join(cwd, name), text)
  const database = await createDatabase('sqlite', schemaText)
  await database.sql(`INSERT INTO "Note" VALUES (1, 'milk', NULL), (2, 'tea', NULL)`)
  const schema = readFileSync(database.schemaPath, 'utf8')
  write('schema.prisma', schema)
  const app = await serve([], { cwd, env: { DATABASE_URL: database.url } })
  const eventually = expect.configure({ timeout: 0 })
  const label = async () => (await app.api('GET', '/api/data/Note/2')).body.label
  try {
    await page.goto(`${app.baseUrl}/Note/1`)
    await page.locator('form[data-ready]').waitFor()
    await page.getByLabel('Body').fill('typed')

    await test.step('a new config is reported while its import is missing, and applies once that is made', async () => {
      write('inlay.config.ts', `import { Note } from './note'\nexport default { entities: { Note } }`)
      await eventually(page.getByRole('alert').filter({ hasText: 'not applied' })).toContainText('./note')
      expect(app.output()).toContain('still being served')
      expect(await label()).toBe('tea')
      write(
        'note.ts',
        `import { existsSync, writeFileSync } from 'node:fs'
        async function beforeUpdate() {
          writeFileSync('began', '')
          while (!existsSync('go')) await new Promise((resolve) => setTimeout(resolve, 20))
        }
        export const Note = { label: 'old {title}', fields: { body: { label: 'Remarks' } }, on: { beforeUpdate } }`,
      )
      await eventually(page.getByLabel('Remarks')).toHaveValue('typed')
      await expect(page.getByText('not applied')).toHaveCount(0)
    })

    await test.step('a save under way ends on the old config, and a tab keeps a field that is gone', async () => {
      const saving = app.api('PATCH', '/api/data/Note/2', { values: { title: 'coffee' } })
      await eventually.poll(() => existsSync(path.join(cwd, 'began'))).toBe(true)
      write('note.ts', `export const Note = { label: 'new {title}', fields: { body: { hidden: true } } }`)
      await eventually.poll(label).toBe('new tea')
      write('go', '')
      expect((await saving).body.label).toBe('old coffee')
      await eventually(page.getByText('This page will follow')).toBeVisible()
      await expect(page.getByLabel('Remarks')).toHaveValue('typed')
      await page.keyboard.press('ControlOrMeta+s')
      await eventually(page.getByLabel('Remarks')).toHaveCount(0)
      expect(await database.sql('SELECT "title", "body" FROM "Note" ORDER BY "id"')).toEqual([
        { title: 'milk', body: 'typed' },
        { title: 'coffee', body: null },
      ])
    })

    await test.step('a broken schema leaves the last good one, and a mended one applies', async () => {
      write('schema.prisma', schema.replace('body String?', 'body Strung?'))
      await eventually(page.getByRole('alert').filter({ hasText: 'not applied' })).toContainText('Strung')
      expect(await label()).toBe('new coffee')
      await database.sql('ALTER TABLE "Note" ADD "colour" TEXT')
      write('schema.prisma', schema.replace('body String?', 'body String?\n colour String?'))
      await eventually(page.getByLabel('Colour')).toBeVisible()
    })

    expect(await app.close(), 'an open tab does not hold up the end').toBe(0)
  } finally {
    await app.close()
    await database.drop()
    rmSync(cwd, { recursive: true, force: true })
  }
})
