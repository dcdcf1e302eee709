import { expect, test } from '@playwright/test'
import { textIn } from '../fields/form'
import { bcryptVerify } from 'hash-wasm'
import { serveFixture } from '@/e2e/support'

const schemaText = `
model Member {
  id Int @id @default(autoincrement())
  name String
  password String
}
model Shop {
  id Int @id
  name String
  password String?
  apiKey String?
  config Json?
}`
const config = `export default {
  secrets: { reveal: ['admin'] },
  entities: { Shop: { fields: { password: { hash: 'bcrypt' } } } },
}`
const setup = `INSERT INTO Shop VALUES (1, 'Ash', NULL, 'hush-1', '{"host":"a.test","token":"hush-2"}')`

let app
test.beforeAll(async () => {
  app = await serveFixture({ schemaText, config, setup })
})
test.afterAll(() => app.close())

async function open(page, address) {
  await page.goto(app.baseUrl + address)
  await page.locator('form[data-ready]').waitFor()
}

test('a password with no hash is locked, and a new record can do without one', async ({ page }) => {
  await open(page, '/Member/new')
  await expect(page.getByLabel('Password')).not.toBeEditable()
  await expect(page.getByLabel('Password')).toHaveAccessibleDescription(
    /stored unhashed.*“hash” in the config/,
  )
  await page.getByRole('textbox', { name: 'Name' }).fill('Ada')
  await page.getByRole('button', { name: 'Create without one' }).click()
  await page.keyboard.press('ControlOrMeta+s')
  await expect(page).toHaveURL(/Member\/1$/)
  expect((await app.sql('SELECT password FROM Member'))[0].password).toMatch(/^![0-9a-f]{40}$/)
})

test('a secret is revealed and copied on request, and Activity shows it', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await open(page, '/Shop/1')
  expect(await page.content()).not.toContain('hush')
  await page.getByRole('button', { name: 'Reveal API key' }).click()
  await expect(page.getByRole('dialog')).toContainText('hush-1')
  await page.getByRole('button', { name: 'Copy' }).click()
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('hush-1')
  await page.keyboard.press('Escape')
  await expect(page.getByText('hush-1')).toHaveCount(0)
  await expect(page.getByText('No unsaved changes')).toBeVisible()
  await page.goto(`${app.baseUrl}/-/activity`)
  await expect(
    page.getByRole('article', { name: 'Local user revealed a secret of shop “Ash”' }),
  ).toContainText('API key')
})

test('a form hashes a password, and keeps the secret in Json that it edits', async ({ page }) => {
  await open(page, '/Shop/1')
  const json = page.getByRole('textbox', { name: 'Config' })
  await json.fill((await textIn(json)).replace('a.test', 'b.test'))
  await page.getByLabel('Password').fill('correct horse')
  await page.keyboard.press('ControlOrMeta+s')
  await page.getByRole('alertdialog').getByRole('button', { name: /^Save/ }).click()
  await expect(page.getByText('No unsaved changes')).toBeVisible()
  const [{ password, config: stored }] = await app.sql('SELECT password, config FROM Shop')
  expect(await bcryptVerify({ password: 'correct horse', hash: password })).toBe(true)
  expect(stored).toBe('{"host":"b.test","token":"hush-2"}')
})
