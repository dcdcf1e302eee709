import { expect, type Locator, type Page } from '@playwright/test'
import { button, field, saveBar } from '../form/driver'
import { servedDemo, test } from './demo'

const demo = servedDemo()

const hasFocus = (target: Locator) => target.evaluate((element) => element === document.activeElement)

/** Presses Tab until it reaches `target`, which must then be in view. */
async function tabTo(target: Locator) {
  for (let presses = 0; presses < 80 && !(await hasFocus(target)); presses++)
    await target.page().keyboard.press('Tab')
  await expect(target).toBeFocused()
  await expect(target).toBeInViewport()
}

async function chooseByTyping(page: Page, text: string, label = text) {
  await page.keyboard.type(text)
  await expect(page.getByRole('option').and(page.locator('[data-highlighted]'))).toContainText(label)
  await page.keyboard.press('Enter')
}

async function command(page: Page, text: string, label: string) {
  await page.keyboard.press('Control+k')
  await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused()
  await chooseByTyping(page, text, label)
}

test('an order is made, and then undone, by keyboard alone', async ({ page }) => {
  const stored = () =>
    demo.sql(`SELECT "lastName", "name", "quantity", CAST("unitPrice" AS TEXT) AS "price" FROM "Order"
      JOIN "Customer" ON "Customer"."id" = "customerId" JOIN "OrderItem" ON "orderId" = "Order"."id"
      JOIN "Product" ON "Product"."id" = "productId" WHERE "orderId" > 600 ORDER BY "position"`)
  const [{ firstName, lastName }] = await demo.sql('SELECT * FROM "Customer" WHERE "id" = 1')
  const products = await demo.sql(`SELECT "name", CAST("price" AS TEXT) AS "price" FROM "Product"
    WHERE "active" AND "kind" = 'EQUIPMENT' ORDER BY "id" LIMIT 2`)

  await demo.open(page, '/')
  await command(page, 'new order', 'New order')
  await page.locator('form[data-ready]').waitFor()
  await tabTo(field(page, 'Customer'))
  await chooseByTyping(page, `${firstName} ${lastName}`)
  for (const [at, { name }] of products.entries()) {
    const product = field(page, `Product, row ${at + 1}`)
    if (await product.isVisible()) await tabTo(product)
    else {
      await tabTo(button(page, 'Add order item'))
      await page.keyboard.press('Enter')
    }
    await expect(product).toBeFocused()
    await chooseByTyping(page, name)
    await expect(field(page, `Unit price, row ${at + 1}`)).not.toHaveValue('')
    await tabTo(field(page, `Quantity, row ${at + 1}`))
    await page.keyboard.type(String(at + 2))
  }
  await page.keyboard.press('Control+s')
  await expect(saveBar(page)).toContainText('No unsaved changes')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(/^RS-\d{6}$/)
  expect((await stored()).map((row) => ({ ...row, quantity: Number(row.quantity) }))).toEqual(
    products.map(({ name, price }, at) => ({ lastName, name, price, quantity: at + 2 })),
  )

  await command(page, 'activity', 'Activity')
  const entry = page.getByRole('article', { name: /created order “RS-\d+” and 2 order items/ })
  await tabTo(button(entry, 'Undo'))
  await page.keyboard.press('Enter')
  const confirm = button(page.getByRole('alertdialog'), 'Undo')
  await expect(confirm).toBeEnabled()
  await tabTo(confirm)
  await page.keyboard.press('Enter')
  await expect(entry.getByRole('link', { name: 'Undone' })).toBeVisible()
  expect(await stored()).toEqual([])
})

test('the palette leads to an import', async ({ page }) => {
  await demo.open(page, '/')
  await command(page, 'import prod', 'Import products')
  await expect(page).toHaveURL(/\/-\/import\/Product$/)
})

test('shipping an order takes its items out of stock, and an undo puts them back', async () => {
  const [{ id }] = await demo.sql(`SELECT "id" FROM "Order" WHERE "status" = 'PAID' LIMIT 1`)
  const stock = (less = '0') =>
    demo.sql(`SELECT "stock" - ${less} AS "left" FROM "OrderItem" JOIN "Product" ON "Product"."id" = "productId"
      WHERE "orderId" = ${id} ORDER BY "position"`)
  const [before, after] = [await stock(), await stock('"quantity"')]
  await demo.api('POST', '/api/bulk/Order', { keys: [String(id)], action: 'ship' })
  expect(await stock()).toEqual(after)
  await expect.poll(demo.output).toContain('is on its way')
  const [entry] = (await demo.api('GET', '/api/history')).body.entries
  await demo.api('POST', `/api/history/${entry.id}/undo`)
  expect(await stock()).toEqual(before)
})

test("an album's cover is a picture that the browser can draw", async ({ page }) => {
  await demo.open(page, '/Album')
  await expect(page.locator('tbody img').first()).toHaveJSProperty('naturalWidth', 240)
})
