import { expect } from '@playwright/test'
import { control, save, visit } from '../fields/form'
import { choose, expectOffered, option, options, picker } from './picking'
import { test } from './shop'

test('choices are filtered and sorted, and more come on scrolling', async ({ page }) => {
  await picker(page, 'Product, row 2').click()
  await expect(options(page).nth(3)).toContainText('Part 10')
  await expect(options(page).first()).toContainText('Zither')
  await expect(option(page, 'Part 89')).toHaveCount(0)
  await page.getByRole('listbox').hover()
  await expect(async () => {
    await page.mouse.wheel(0, 2000)
    await expect(option(page, 'Part 89')).toHaveCount(1, { timeout: 300 })
  }).toPass()
  await expect(option(page, 'Zither')).toHaveCount(1)
  await expect(option(page, 'Retired')).toHaveCount(0)
})

test('a current row that is no longer allowed shows, and can be left alone', async ({ page, app }) => {
  await picker(page, 'Product, row 1').click()
  await expect(option(page, 'Part 10')).toBeVisible()
  await page.keyboard.press('Enter')
  await expect(picker(page, 'Product, row 1')).toHaveValue('Retired')
  await control(page, 'Quantity, row 1').fill('2')
  await save(page)
  expect(await app.sql('SELECT "productId", quantity FROM "OrderItem" WHERE id = 1')).toEqual([
    { productId: 2, quantity: 2 },
  ])
})

test('like labels are told apart, and a pick fills a price that stays editable', async ({ page, app }) => {
  await picker(page, 'Product, row 1').fill('cable')
  await option(page, 'Cable').filter({ hasText: 'C-long' }).click()
  await choose(picker(page, 'Product, row 2'), 'Part 42')
  await control(page, 'Unit price, row 2').fill('0.75')
  await save(page)
  expect(await app.sql('SELECT "productId", "unitPrice" FROM "OrderItem" ORDER BY id')).toEqual([
    { productId: 4, unitPrice: 5 },
    { productId: 42, unitPrice: 0.75 },
  ])
})

test('an optional relation is cleared, and a required one is not', async ({ page, app }) => {
  await picker(page, 'Customer').clear()
  await page.keyboard.press('Tab')
  await expect(picker(page, 'Customer')).toHaveValue('Ada')
  await page.getByRole('button', { name: 'Clear', exact: true }).click()
  await save(page)
  expect(await app.sql('SELECT "customerId", "currencyCode" FROM "Order"')).toEqual([
    { customerId: 1, currencyCode: null },
  ])
})

test('picks store a unique column, a composite key and fixed choices', async ({ page, app }) => {
  await choose(picker(page, 'Currency'), 'Yen')
  await choose(picker(page, 'Shelf'), 'Bottom')
  await control(page, 'Urgency').selectOption({ label: 'Routine' })
  await save(page)
  expect(await app.sql('SELECT "currencyCode", "shelfAisle", "shelfNumber", urgency FROM "Order"')).toEqual([
    { currencyCode: 'JPY', shelfAisle: 'A/1', shelfNumber: 2, urgency: 0 },
  ])
})

test('two relations to one entity keep their own picks', async ({ page, app }) => {
  await visit(page, '/Ticket/new')
  await control(page, 'Title').fill('Scratched')
  await choose(picker(page, 'Reporter'), 'Jon')
  await choose(picker(page, 'Engineer'), 'Iris')
  await save(page)
  expect(await app.sql('SELECT "reporterId", "engineerId" FROM "Ticket"')).toEqual([
    { reporterId: 2, engineerId: 1 },
  ])
})

test('changing a country clears the picks that depended on it', async ({ page, app }) => {
  await app.sql(`INSERT INTO "Venue" VALUES (1, 'Hall', 1, 1, 1)`)
  await visit(page, '/Venue/1')
  await choose(picker(page, 'Country'), 'Chile')
  await expect(picker(page, 'City')).toHaveValue('')
  await expect(picker(page, 'City')).toHaveAccessibleDescription(/Harstad/)
  await picker(page, 'Region').click()
  await expectOffered(page, ['Maule'])
  await page.keyboard.press('Enter')
  await choose(picker(page, 'City'), 'Talca')
  await save(page)
  expect(await app.sql('SELECT "countryId", "regionId", "cityId" FROM "Venue"')).toEqual([
    { countryId: 2, regionId: 2, cityId: 2 },
  ])
})

test('a pick that stopped being allowed before the save is refused at its cell', async ({ page, app }) => {
  await choose(picker(page, 'Product, row 2'), 'Part 50')
  await app.sql('UPDATE "Product" SET active = 0 WHERE id = 50')
  await page.keyboard.press('ControlOrMeta+s')
  await expect(picker(page, 'Product, row 2')).toHaveAttribute('aria-invalid')
  await app.sql('UPDATE "Product" SET active = 1 WHERE id = 50')
  expect(await app.sql('SELECT "productId" FROM "OrderItem" WHERE id = 2')).toEqual([{ productId: 1 }])
})

test('a row created from the picker is stored with the form, unless cancelled', async ({ page, app }) => {
  for (const [name, button] of [
    ['Orphan', 'Cancel'],
    ['Cleo', 'Add customer'],
  ]) {
    await picker(page, 'Customer').fill(name)
    await expect(page.getByText(`No customers match “${name}”`)).toBeVisible()
    await page.keyboard.press('Enter')
    await expect(control(page.getByRole('dialog'), 'Name')).toHaveValue(name)
    await page.getByRole('button', { name: button }).click()
  }
  await expect(picker(page, 'Customer')).toHaveValue('Cleo')
  expect(await app.sql('SELECT name FROM "Customer" WHERE id > 3')).toEqual([])
  await save(page)
  expect(
    await app.sql(
      'SELECT name, reference FROM "Customer" c LEFT JOIN "Order" ON "customerId" = c.id WHERE c.id > 3',
    ),
  ).toEqual([{ name: 'Cleo', reference: 'A-1' }])
})

test('a row that has another owner says that it would move', async ({ page, app }) => {
  await app.sql(`INSERT INTO "Ticket" (title, "reporterId", "customerId") VALUES ('Late', 1, 1)`)
  await visit(page, '/Customer/2')
  await page.getByRole('region', { name: 'Tickets' }).getByRole('button', { name: 'Edit inline' }).click()
  await picker(page, 'Link existing tickets').click()
  await option(page, 'Moves from Ada').click()
  await page.keyboard.press('Escape')
  await save(page)
  expect(await app.sql('SELECT "customerId" FROM "Ticket"')).toEqual([{ customerId: 2 }])
})
