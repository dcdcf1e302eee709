import { expect, type Page } from '@playwright/test'
import { button, idsWhere, panel, parcels, test } from './depot'
import { names, press, searchBox, summary, visit } from './library'

const box = (page: Page, id: number) => page.getByRole('checkbox', { name: `Select ${parcels(id)[0]}` })
const bar = (page: Page) => page.getByRole('region', { name: 'Selection' })
const counted = (page: Page) => bar(page).getByRole('status')

async function select(page: Page, ...ids: number[]) {
  for (const id of ids) await box(page, id).check()
}

async function edit(page: Page, field: string, text?: string) {
  await button(bar(page), 'Edit').click()
  await panel(page).getByLabel('Add a field to change').selectOption(field)
  if (text) await panel(page).getByLabel(field, { exact: true }).fill(text)
}

test('a range and a row of another page are edited together, and it can be undone', async ({
  page,
  depot,
}) => {
  await visit(page, '/Parcel')
  await select(page, 4)
  await box(page, 7).click({ modifiers: ['Shift'] })
  await press(page, 'Next page')
  await select(page, 55)
  await expect(counted(page)).toHaveText('5 selected')
  await edit(page, 'Barcode', '9,007,199,254,740,995')
  await panel(page).getByLabel('Add a field to change').selectOption('Tags')
  await panel(page).getByLabel('Tags').click()
  await page.getByRole('option', { name: 'Urgent' }).click()
  await page.keyboard.press('Escape')
  await press(page, 'Save')
  await expect(page.getByRole('row', { name: 'Parcel 55' })).toContainText('9007199254740995')
  await expect(bar(page)).toBeHidden()
  expect(await idsWhere(depot, 'barcode = 9007199254740995 AND weight = id')).toEqual([4, 5, 6, 7, 55])
  const urgent = 'id IN (SELECT "A" FROM "_ParcelToTag" WHERE "B" = 2)'
  expect(await idsWhere(depot, urgent)).toEqual([1, 4, 5, 6, 7, 55])

  await press(page, 'Undo')
  await expect(page.getByRole('row', { name: 'Parcel 55' })).not.toContainText('9007199254740995')
  expect(await idsWhere(depot, 'barcode IS NOT NULL')).toEqual([1, 2])
  expect(await idsWhere(depot, urgent)).toEqual([1])
})

test('one refused row is named, and nothing is stored or lost', async ({ page, depot }) => {
  await visit(page, '/Parcel')
  await select(page, 2, 3, 4)
  await edit(page, 'Weight', 'heavy')
  await expect(panel(page).getByRole('option', { name: /^(Name|Carrier|ID)$/ })).toHaveCount(0)
  await press(page, 'Save')
  await expect(panel(page).getByLabel('Weight')).toHaveAccessibleDescription(/number/)
  await panel(page).getByLabel('Weight').fill('500')
  await press(page, 'Save')
  await expect(panel(page).getByRole('alert')).toContainText(
    'Parcel 03: A fragile parcel weighs 100 at most.',
  )
  await expect(panel(page).getByLabel('Weight')).toHaveValue('500')
  expect(await idsWhere(depot, 'weight <> id')).toEqual([])
})

test('everything that matches is edited, on every page and nowhere else', async ({ page, depot }) => {
  await visit(page, '/Parcel?where.weight.gt=30&where.client.eq=1&limit=5')
  await page.getByLabel('Select this page').check()
  await press(page, 'Select all 15 that match')
  await edit(page, 'Client', 'Bea')
  await page.getByRole('option', { name: 'Bea' }).click()
  await press(page, 'Save')
  await expect(page.getByText('Saved 15 parcels')).toBeVisible()
  expect(await idsWhere(depot, 'clientId = 1')).toEqual(Array.from({ length: 15 }, (_, at) => 2 * at + 1))
})

test('a selection ends when other rows match, and shrinks to the page when a row leaves it', async ({
  page,
}) => {
  await visit(page, '/Parcel')
  await select(page, 1)
  await press(page, 'Select all 60')
  await box(page, 2).uncheck()
  await expect(counted(page)).toHaveText('49 selected')
  await searchBox(page).fill('05')
  await expect(bar(page)).toBeHidden()
})

test('more rows than a list counts are counted first, and saved with progress', async ({ page, depot }) => {
  await visit(page, '/Label')
  await page.getByLabel('Select this page').check()
  await press(page, 'Select all 10,000+')
  await expect(counted(page)).toHaveText('All 10,020 selected')
  await edit(page, 'Note', 'checked')
  await expect(panel(page)).toContainText('more than 10,000 rows cannot be undone')
  const advancing = page.waitForFunction(() =>
    document.querySelector('[role=progressbar][aria-valuemax="10020"]'),
  )
  await press(page, 'Save')
  await advancing
  await expect(page.getByText('Saved 10,020 labels')).toBeVisible({ timeout: 60_000 })
  expect(await depot.sql(`SELECT id FROM "Label" WHERE note IS NOT 'checked'`)).toEqual([])
})

test('a delete shows its impact first, and can be undone', async ({ page, depot }) => {
  await visit(page, '/Parcel')
  await select(page, 1, 2)
  await press(page, 'Delete')
  const dialog = page.getByRole('alertdialog', { name: 'Delete 2 parcels?' })
  await expect(dialog.getByRole('region', { name: 'Will also be deleted' })).toContainText('3 scans')
  await button(dialog, 'Delete').click()
  await expect(summary(page)).toHaveText('1–50 of 58 parcels')
  expect(await idsWhere(depot, 'id < 4')).toEqual([3])
  await press(page, 'Undo')
  await expect(summary(page)).toHaveText('1–50 of 60 parcels')
  expect(await depot.sql('SELECT id FROM "Scan"')).toHaveLength(3)
})

test('a selected row that has gone meanwhile is named', async ({ page, depot }) => {
  await visit(page, '/Parcel')
  await select(page, 5, 6)
  await depot.sql('DELETE FROM "Parcel" WHERE id = 6')
  await press(page, 'Delete')
  await expect(page.getByRole('alertdialog').getByRole('alert')).toContainText(
    'Parcel 06: This parcel does not',
  )
  await expect(button(page.getByRole('alertdialog'), 'Delete')).toBeDisabled()
})

test('an action asks for its input, and is done once though its reply is lost', async ({ page, depot }) => {
  await visit(page, '/Parcel')
  await select(page, 6, 7, 8)
  const start = async () => {
    await press(page, 'Actions')
    await page.getByRole('menuitem', { name: 'Send' }).click()
  }
  await start()
  await expect(panel(page)).toContainText('The client is told at once.')
  await press(page, 'Send')
  await expect(panel(page).getByLabel('Carrier')).toHaveAccessibleDescription(/required/)
  await panel(page).getByLabel('Carrier').fill('Post')
  await press(page, 'Send')
  await expect(panel(page).getByRole('alert')).toContainText('Parcel 08: “Send” does not apply')
  expect(await idsWhere(depot, `stage = 'sent'`)).toEqual([8])

  await press(page, 'Cancel')
  await box(page, 8).uncheck()
  await start()
  await panel(page).getByLabel('Carrier').fill('Post')
  await page.route('**/api/bulk/Parcel?ask=*', (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  })
  await press(page, 'Send')
  await expect(panel(page).getByRole('alert')).toContainText('may or may not have been saved')
  await press(page, 'Send')
  await expect(page.getByText('Send: done for 2 parcels')).toBeVisible()
  expect(await idsWhere(depot, `stage = 'sent' AND carrier = 'Post'`)).toEqual([6, 7])
})

test('rows are selected by keyboard', async ({ page }) => {
  await visit(page, '/Parcel')
  await names(page).first().focus()
  for (const key of ['x', 'ArrowDown', 'ArrowDown', 'Shift+X']) await page.keyboard.press(key)
  await expect(counted(page)).toHaveText('3 selected')
  await page.keyboard.press('Escape')
  await expect(bar(page)).toBeHidden()
})

test('on a phone, the tools of a list fit the screen', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 })
  await visit(page, '/Parcel?where.weight.gt=1&where.client.in=1&where.client.in=2')
  await select(page, 2)
  for (const name of ['Filter', 'Sort', 'Columns', 'Views', 'Actions', 'Edit', 'Delete'])
    await expect(button(page, name)).toBeInViewport({ ratio: 1 })
  await press(page, 'Filter')
  await expect(panel(page)).toBeInViewport({ ratio: 1 })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})
