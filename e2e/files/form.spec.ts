import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test, type Page } from '@playwright/test'
import { control, saveButton, visit } from '@/e2e/fields/form'
import { serveFixture, type ServedFixture } from '@/e2e/support'
import { config, png, schemaText } from './gallery'

let app: ServedFixture
let errors: string[]
test.beforeAll(async () => void (app = await serveFixture({ schemaText, config })))
test.afterAll(() => app.close())
test.beforeEach(async ({ page }) => {
  errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  await app.script(`DELETE FROM "Photo"; DELETE FROM "Gallery";
    INSERT INTO "Gallery" (id, name) VALUES (1, 'Spring'), (2, 'Taken');
    INSERT INTO "Photo" (id, caption, "galleryId") VALUES (1, 'Dawn', 1), (2, 'Dusk', 1)`)
  await visit(page, `${app.baseUrl}/Gallery/1`)
})
test.afterEach(() => expect(errors).toEqual([]))

const file = (name: string, buffer = png()) => ({ name, buffer, mimeType: 'application/octet-stream' })
const poster = async () => (await app.sql('SELECT poster FROM "Gallery" WHERE id = 1'))[0].poster
const inFolder = (value) => readFileSync(path.join(app.folder, 'uploads', value))
const photoInputs = (page: Page) => page.locator('table input[type=file]')

/** Keeps uploads under way until the result is called. */
async function holdUploads(page: Page) {
  let release: (goOn: boolean) => void
  const held = new Promise<boolean>((resolve) => (release = resolve))
  await page.route(/\/api\/files\/.*name=/, async (route) =>
    (await held) ? route.continue() : route.abort(),
  )
  return (goOn = true) => release(goOn)
}

test('files are previewed, outlast a refused save, and show in the list', async ({ page }) => {
  await control(page, 'Poster').setInputFiles(file("<b>it's<b>.png"))
  await control(page, 'Papers').setInputFiles(file('Notes & terms.txt', Buffer.from('terms')))
  await photoInputs(page)
    .first()
    .setInputFiles(file('dawn.png', png(9)))
  await expect(page.getByAltText('Preview')).toHaveJSProperty('naturalWidth', 64)
  await expect(page.locator('table img')).toHaveJSProperty('naturalWidth', 64)
  await control(page, 'Name').fill('Taken')
  await saveButton(page).click()
  await expect(page.getByText('1 problem')).toBeVisible()
  await control(page, 'Name').fill('Summer')
  await saveButton(page).click()
  await expect(page.getByText('Gallery saved')).toBeVisible()
  expect(inFolder(await poster())).toEqual(png())
  expect(inFolder((await app.sql('SELECT image FROM "Photo" WHERE id = 1'))[0].image)).toEqual(png(9))

  await page.goto(`${app.baseUrl}/Gallery`)
  await expect(page.locator('table img')).toHaveJSProperty('naturalWidth', 64)
  const download = page.waitForEvent('download')
  await page.getByRole('link', { name: 'Notes & terms.txt' }).click()
  expect((await download).suggestedFilename()).toBe('Notes & terms.txt')

  await visit(page, `${app.baseUrl}/Gallery/1`)
  await page.getByRole('button', { name: 'Remove the file' }).first().click()
  await saveButton(page).click()
  await expect.poll(poster).toBe(null)
})

test('a save waits for an upload, and says so', async ({ page }) => {
  const release = await holdUploads(page)
  await control(page, 'Poster').setInputFiles(file('slow.png'))
  await expect(page.getByRole('progressbar', { name: 'Uploading slow.png' })).toBeAttached()
  await saveButton(page).click()
  await expect(page.getByText('Saving after 1 upload')).toBeVisible()
  release()
  await expect.poll(poster).toMatch(/\/slow\.png$/)
})

test('a save that waited for a failed upload stores nothing', async ({ page }) => {
  const release = await holdUploads(page)
  await control(page, 'Name').fill('Changed')
  await control(page, 'Poster').setInputFiles(file('lost.png'))
  await saveButton(page).click()
  release(false)
  await expect(page.getByRole('region', { name: 'Unsaved changes' })).toContainText(
    'lost.png was not uploaded',
  )
  expect(await app.sql('SELECT name FROM "Gallery" WHERE id = 1')).toEqual([{ name: 'Spring' }])
})

test('an upload can be cancelled, and its row can be removed meanwhile', async ({ page }) => {
  const release = await holdUploads(page)
  await control(page, 'Poster').setInputFiles(file('unwanted.png'))
  await page.getByRole('button', { name: 'Cancel the upload' }).click()
  await page.getByRole('button', { name: /^Add photo/i }).click()
  await expect(photoInputs(page)).toHaveCount(3)
  await photoInputs(page).last().setInputFiles(file('orphan.png'))
  await page
    .getByRole('button', { name: /^(Remove|Delete)/ })
    .last()
    .click()
  await expect(photoInputs(page)).toHaveCount(2)
  await control(page, 'Name').fill('Changed')
  release()
  await saveButton(page).click()
  await expect(page.getByText('Gallery saved')).toBeVisible()
  expect(await poster()).toBe(null)
  expect(await app.sql('SELECT image FROM "Photo"')).toEqual([{ image: null }, { image: null }])
})

test('a wrong type and a large file are refused at their input', async ({ page }) => {
  await control(page, 'Poster').setInputFiles(file('big.png', Buffer.alloc(30_000)))
  await expect(page.getByText('at most 20000 bytes')).toBeVisible()
  await control(page, 'Poster').setInputFiles(file('fake.png', Buffer.from('<html>')))
  await expect(page.getByText('Choose a file of the type image')).toBeVisible()
  await expect(page.getByText('No unsaved changes')).toBeVisible()
})
