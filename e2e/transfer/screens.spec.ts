import { readFileSync } from 'node:fs'
import { expect, test, type Page } from '@playwright/test'
import { serveFixture } from '@/e2e/support'
import { itemSchema } from './item-schema'

test.use({ timezoneId: 'Europe/Paris' })

let app
test.beforeAll(async () => {
  app = await serveFixture({ schemaText: itemSchema })
})
test.afterAll(() => app.close())
test.beforeEach(async () => {
  await app.sql('DELETE FROM "Item"')
  await app.db.createMany(
    'Item',
    [
      { id: 1, name: 'Pen', sku: 'P', stock: 5 },
      { id: 2, name: 'Ink', sku: 'I' },
    ],
    [],
  )
})

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const stored = () => app.db.findMany('Item', { select: ['name', 'stock', 'addedAt'], take: 10 })

async function open(page: Page, address: string) {
  await page.goto(app.baseUrl + address)
  await page.waitForFunction(() => Object.keys(document.querySelector('main button') ?? {}).length > 0)
}

async function choose(page: Page, content: string | Buffer, name = 'stock.csv') {
  await page
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content) })
}

async function downloaded(page: Page, act: Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), act])
  return readFileSync(await download.path())
}

test('a file is matched, asked about, previewed and stored', async ({ page }) => {
  await open(page, '/Item')
  await page.getByRole('link', { name: 'Import' }).click()
  await choose(page, 'SKU;Title;Stock;Added at;Shelf\nP;Pen;7;;A\nN;Nib;1;03/04/2026 10:00;B\nI;Ink;;;C')
  await expect(page.getByText('2 columns to match, 2 questions to answer')).toBeVisible()
  await expect(button(page, 'Preview')).toBeDisabled()
  await page.getByLabel('Title').selectOption('Name')
  await page.getByLabel('Shelf').selectOption('Leave out')
  await page.getByLabel('Day first: 3 April 2026').check()
  await page.getByLabel('Yours: Europe/Paris').check()
  await button(page, 'Preview').click()
  await expect(page.getByRole('definition')).toHaveText(['1', '1', '1', '0'])
  await expect(page.getByRole('group', { name: 'To update' }).getByRole('deletion')).toHaveText('5')
  expect(await stored()).toHaveLength(2)
  await button(page, 'Import 2 rows').click()
  await expect(page.getByText('1 created, 1 updated, 1 unchanged.')).toBeVisible()
  expect(await stored()).toEqual([
    { name: 'Pen', stock: 7, addedAt: null },
    { name: 'Ink', stock: null, addedAt: null },
    { name: 'Nib', stock: 1, addedAt: '2026-04-03T08:00:00.000Z' },
  ])
  await page.getByRole('link', { name: 'View items' }).click()
  await expect(page.getByRole('link', { name: 'Nib' })).toBeVisible()
})

test('refused rows block the import, can be downloaded, and once mended need no new matching', async ({
  page,
}) => {
  await open(page, '/-/import/Item')
  await choose(page, 'title,stock\nNib,=<b>1</b>\nCap,2')
  await page.getByLabel('title').selectOption('Name')
  await button(page, 'Preview').click()
  await expect(page.getByRole('group', { name: 'Errors' }).getByRole('cell')).toHaveText([
    '2',
    'stock',
    '=<b>1</b>',
    'Enter a whole number.',
  ])
  await expect(button(page, 'Import')).toBeDisabled()
  expect(String(await downloaded(page, button(page, 'Download errors').click()))).toContain(
    `"2","stock","'=<b>1</b>"`,
  )
  await choose(page, 'title,stock\nNib,1\nCap,2')
  await expect(page.getByLabel('title')).toHaveValue('name')
})

test('a row that is refused only after the preview stops the whole import', async ({ page }) => {
  await open(page, '/-/import/Item')
  await choose(page, 'id,name,sku\n8,Nib,N\n9,Cap,C')
  await button(page, 'Preview').click()
  await expect(button(page, 'Import 2 rows')).toBeEnabled()
  await app.sql(`UPDATE "Item" SET "sku" = 'C' WHERE "id" = 1`)
  await button(page, 'Import 2 rows').click()
  await expect(page.getByText('Another item already has this SKU.')).toBeVisible()
  expect(await stored()).toHaveLength(2)
})

test('a dropped file in an unclear encoding is read once that is chosen', async ({ page }) => {
  await open(page, '/-/import/Item')
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer()
    transfer.items.add(new File(['name\n', new Uint8Array([0xd0, 0xf3, 0xf7, 0xea, 0xe0])], 'stock.csv'))
    return transfer
  })
  await page.getByText('Drop a CSV').dispatchEvent('drop', { dataTransfer })
  await page.getByLabel('Encoding').selectOption('Cyrillic')
  await expect(page.getByText('Ручка')).toBeVisible()
})

test('the export menu downloads the current view', async ({ page }) => {
  await open(page, '/Item?q=ink&columns=name,sku')
  const item = (group, name) => page.getByRole('group', { name: group }).getByRole('menuitem', { name })
  await button(page, 'Export').click()
  expect(String(await downloaded(page, item('Only the columns shown', 'CSV').click()))).toBe(
    '\ufeffname,sku\r\nInk,I\r\n',
  )
  await expect(button(page, 'Export')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(page.getByRole('menu')).toBeFocused()
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('ArrowDown')
  const workbook = await downloaded(page, page.keyboard.press('Enter'))
  await page.getByRole('link', { name: 'Import' }).click()
  await choose(page, workbook, 'items.xlsx')
  await button(page, 'Preview').click()
  await expect(page.getByRole('definition')).toHaveText(['0', '0', '1', '0'])
})

test('an import whose reply was lost is not stored twice', async ({ page }) => {
  await open(page, '/-/import/Item')
  await choose(page, 'name\nNib')
  await button(page, 'Preview').click()
  await expect(button(page, 'Import 1 row')).toBeEnabled()
  await page.route(
    '**/api/import/**',
    (route) => route.fetch({ postData: 'name\nNib' }).then(() => route.abort()),
    { times: 1 },
  )
  await button(page, 'Import 1 row').click()
  await expect(page.getByText('No reply came')).toBeVisible()
  expect(await stored()).toHaveLength(3)
  await button(page, 'Import 1 row').click()
  await expect(page.getByText('1 created')).toBeVisible()
  expect(await stored()).toHaveLength(3)
})

test('an import can be undone as a whole', async ({ page }) => {
  const before = await stored()
  await open(page, '/-/import/Item')
  await choose(page, 'sku,name\nP,Red pen\nN,Nib')
  await button(page, 'Preview').click()
  await button(page, 'Import 2 rows').click()
  await button(page, 'Undo').click()
  await expect(button(page, 'Choose a file')).toBeVisible()
  expect(await stored()).toEqual(before)
})
