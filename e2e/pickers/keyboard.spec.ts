import { expect } from '@playwright/test'
import { control, save, visit } from '../fields/form'
import { expectOffered, holdChoices, option, picker } from './picking'
import { test } from './shop'

test('typing starts a search, arrows move and Enter picks', async ({ page, app }) => {
  await picker(page, 'Customer').focus()
  await page.keyboard.type('br')
  await expectOffered(page, ['Bram', 'Brenda'])
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await expect(picker(page, 'Customer')).toHaveValue('Brenda')
  await page.keyboard.type('bra')
  await expectOffered(page, ['Bram'])
  await page.keyboard.press('Tab')
  await expect(page.getByRole('link', { name: 'Open Bram' })).toBeFocused()
  await save(page)
  expect(await app.sql('SELECT "customerId" FROM "Order"')).toEqual([{ customerId: 2 }])
})

test('Escape drops the search, and never the value', async ({ page }) => {
  await picker(page, 'Currency').fill('ye')
  await expectOffered(page, ['Yen'])
  await page.keyboard.press('Escape')
  await page.keyboard.press('Escape')
  await expect(picker(page, 'Currency')).toHaveValue('Euro')
  await expect(page.getByText('No unsaved changes')).toBeVisible()
})

for (const key of ['Enter', 'Tab']) {
  test(`deleting the label and pressing ${key} clears an optional relation`, async ({ page, app }) => {
    await picker(page, 'Currency').focus()
    await page.keyboard.press('Backspace')
    await page.keyboard.press(key)
    await save(page)
    expect(await app.sql('SELECT "currencyCode" FROM "Order"')).toEqual([{ currencyCode: null }])
  })

  test(`${key} ahead of the reply picks from the reply, not from the list on show`, async ({ page }) => {
    await picker(page, 'Customer').fill('br')
    await expectOffered(page, ['Bram', 'Brenda'])
    const release = await holdChoices(page)
    await page.keyboard.type('en')
    await page.keyboard.press(key)
    await expect(page.getByText('No unsaved changes')).toBeVisible()
    release()
    await expect(picker(page, 'Customer')).toHaveValue('Brenda')
  })
}

test('Enter ahead of a reply that leaves doubt picks nothing', async ({ page }) => {
  const release = await holdChoices(page)
  await picker(page, 'Product, row 1').fill('Cable')
  await page.keyboard.press('Enter')
  release()
  await expectOffered(page, ['Cable', 'Cable'])
  await expect(page.getByText('No unsaved changes')).toBeVisible()
})

test('a closed picker in a table leaves arrows and Enter to it', async ({ page }) => {
  await picker(page, 'Product, row 1').press('Space')
  await expect(option(page, 'Part 10')).toBeVisible()
  await page.keyboard.press('ArrowDown')
  await expect(picker(page, 'Product, row 1')).toBeFocused()
  await page.keyboard.press('Escape')
  await page.keyboard.press('Enter')
  await expect(picker(page, 'Product, row 2')).toBeFocused()
  await page.keyboard.press('ArrowUp')
  await expect(picker(page, 'Product, row 1')).toBeFocused()
  await page.keyboard.press('Tab')
  await expect(control(page, 'Quantity, row 1')).toBeFocused()
})

test('a failed search says why, and can be tried again', async ({ page }) => {
  await page.route('**/api/choices/**', (route) => route.abort(), { times: 1 })
  await picker(page, 'Customer').fill('br')
  await expect(page.getByText('Inlay cannot be reached')).toBeVisible()
  await page.keyboard.press('Enter')
  await expectOffered(page, ['Bram', 'Brenda'])
})

test('Alt+Enter opens the picked row', async ({ page }) => {
  await picker(page, 'Product, row 2').press('Alt+Enter')
  await expect(page).toHaveURL('/Product/1')
})

test('in a dialog, Escape closes the list and leaves the dialog open', async ({ page }) => {
  await visit(page, '/Ticket/new')
  await picker(page, 'Order').fill('B-2')
  await option(page, 'Create “B-2”…').click()
  const customer = page.getByRole('dialog').getByRole('combobox', { name: 'Customer' })
  await customer.fill('br')
  await expectOffered(page, ['Bram', 'Brenda'])
  await page.keyboard.press('Escape')
  await customer.click()
  await option(page, 'Brenda').click()
  await expect(customer).toHaveValue('Brenda')
  await expect(control(page.getByRole('dialog'), 'Reference')).toHaveValue('B-2')
})
