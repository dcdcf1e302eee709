import type { Page } from '@playwright/test'
import { button, field } from '../form/driver'
import { audit } from './audit'
import { servedDemo, test } from './demo'

test.describe.configure({ timeout: 240_000 })

const demo = servedDemo()

const dialog = (page: Page) => page.getByRole('dialog')
const question = (page: Page) => page.getByRole('alertdialog')
const options = (page: Page) => page.getByRole('listbox').getByRole('option')

test('the home page, the palette and the drawer', async ({ page }) => {
  await demo.open(page, '/')
  await audit('dashboard', page.getByRole('link', { name: 'Compact discs' }))
  await page.keyboard.press('Control+k')
  await dialog(page).getByRole('combobox').fill('velvet')
  await audit('palette', page.getByRole('group', { name: 'Artists' }))
  await dialog(page).getByRole('combobox').fill('zzzz')
  await audit('empty palette', page.getByText('Nothing found.'))
  await page.keyboard.press('Escape')
  await page.setViewportSize({ width: 360, height: 740 })
  await button(page, 'Open navigation').click()
  await audit('drawer', dialog(page))
})

test('lists', async ({ page }) => {
  await demo.open(page, '/Product?q=Oriel')
  await audit('list', page.getByRole('link', { name: 'Oriel Open headphones' }))
  await button(page, 'Export').click()
  await audit('export menu', page.getByRole('menu'))
  await demo.open(page, '/Category?view=tree')
  await audit('tree', page.getByRole('link', { name: 'Clothing' }))
  await demo.open(page, '/Album?q=zzzz')
  await audit('empty list', page.getByRole('heading', { level: 2 }))
})

test("a list's panels and its selection", async ({ page }) => {
  await demo.open(page, '/Product?q=Oriel&where.active.eq=true')
  for (const name of ['Filter', 'Columns', 'Views']) {
    await button(page, name).click()
    await audit(name, dialog(page))
    await page.keyboard.press('Escape')
  }
  await page.getByRole('checkbox', { name: 'Select this page' }).check()
  const selection = page.getByRole('region', { name: 'Selection' })
  await audit('selection', selection)
  await button(selection, 'Edit').click()
  await page.getByLabel('Add a field to change').selectOption('Stock')
  await audit('bulk edit', dialog(page))
})

test('a form with inline rows, its picker, errors, review and dialogs', async ({ page }) => {
  await demo.open(page, '/Order/600')
  await audit('form', page.locator('form[data-ready]'))
  await button(page, 'Add order item').click()
  await page.keyboard.type('Oriel')
  await audit('picker', options(page).filter({ hasText: 'Oriel' }))
  await options(page).first().click()
  await field(page, 'Quantity, row 1').fill('many')
  await page.keyboard.press('Control+s')
  await audit('errors', page.getByText('Enter a whole number.'))
  await field(page, 'Quantity, row 1').fill('7')
  await button(page, 'Review').click()
  await audit('review', dialog(page))
  await page.keyboard.press('Escape')
  await page.getByRole('link', { name: 'Artists' }).click()
  await audit('leaving', question(page))
})

test('a conflict and an action', async ({ page }) => {
  const [{ id }] = await demo.sql(`SELECT "id" FROM "Ticket" WHERE "status" = 'OPEN' LIMIT 1`)
  await demo.open(page, `/Ticket/${id}`)
  await button(page, 'Close ticket').click()
  await audit('action', page.getByLabel('Resolution'))
  await page.keyboard.press('Escape')
  await field(page, 'Subject').fill('Mine')
  await demo.api('PATCH', `/api/data/Ticket/${id}`, { values: { subject: 'Theirs' } })
  await page.keyboard.press('Control+s')
  await audit('conflict', page.getByRole('radiogroup'))
})

test('forms with other inputs', async ({ page }) => {
  for (const address of ['/Album/1', '/Artist/2', '/Customer/4', '/Ticket/3', '/Product/new']) {
    await demo.open(page, address)
    await audit(address, page.locator('form[data-ready]'))
  }
})

test('deleting, history and undo', async ({ page }) => {
  await demo.open(page, '/Artist/1')
  await button(page, 'Delete').click()
  await audit('blocked delete', page.getByText('Still in use by'))
  await demo.api('PATCH', '/api/data/Order/599', { values: { reference: 'RS-1' } })
  await demo.open(page, '/Order/599')
  await button(page, 'History').click()
  await audit('history', page.getByRole('article'))
  await page.keyboard.press('Escape')
  await button(page, 'Delete').click()
  await audit('delete', page.getByText('Will also be deleted'))
  await button(question(page), 'Delete').click()
  await page.getByText('Deleted order').waitFor()
  await demo.open(page, '/-/activity')
  await button(page, 'Values').first().click()
  await audit('activity', page.getByRole('definition'))
  await button(page, 'Undo').first().click()
  await audit('undo', button(question(page), 'Undo').and(page.locator(':enabled')))
})

test('an import, from the file to its end', async ({ page }) => {
  const choose = (rows: string) =>
    page.locator('input[type=file]').setInputFiles({
      name: 'tags.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(`Genre;Colour\n${rows}`),
    })
  await demo.open(page, '/-/import/Tag')
  await audit('no file', button(page, 'Choose a file'))
  await choose('Jazz;#112233\nSka;#445566\n;#778899')
  await audit('matching', page.getByText('1 column to match'))
  await page.getByLabel('Genre').selectOption('Name')
  await button(page, 'Preview').click()
  await audit('preview', page.getByRole('group', { name: 'Errors' }))
  await choose('Jazz;#112233\nSka;#445566')
  await button(page, 'Preview').click()
  await button(page, 'Import 2 rows').click()
  await audit('imported', page.getByText('Imported 2 tags'))
})

test('the schema page, a missing page and a missing table', async ({ page }) => {
  await demo.open(page, '/-/schema')
  await audit('schema', page.getByRole('region', { name: 'Migrations' }))
  await demo.open(page, '/Order/0')
  await audit('not found', page.getByText('There is no such order'))
  await demo.sql('ALTER TABLE "Profile" RENAME TO "Former"')
  try {
    await demo.open(page, '/-/schema?entity=Profile')
    await audit('schema with drift', page.getByRole('list', { name: 'Problems' }))
    await demo.open(page, '/Profile/1')
    await audit('refusal', page.getByText('The database does not match the schema'))
  } finally {
    await demo.sql('ALTER TABLE "Former" RENAME TO "Profile"')
  }
})

// It turns sign-in on, so it comes last.
test('accounts, the profile and signing in', async ({ page }) => {
  const labelled = (label: string) => page.getByLabel(label, { exact: true })
  await demo.open(page, '/-/accounts')
  await audit('first account', labelled('Email'))
  await labelled('Email').fill('ana@example.com')
  await labelled('Password').fill('a long password')
  await button(page, 'Create account and sign in').click()
  await audit('accounts', page.getByRole('list', { name: 'Accounts' }))
  await button(page, 'Actions for ana@example.com').click()
  await audit('account menu', page.getByRole('menu'))
  await page.getByRole('menuitem', { name: 'Edit' }).click()
  await audit('account dialog', dialog(page))
  await demo.open(page, '/-/profile')
  await labelled('Token name').fill('Nightly report')
  await button(page, 'Create token').click()
  await audit('profile', button(page, 'Revoke Nightly report'))
  await button(page, 'Sign out').click()
  await labelled('Email').fill('ana@example.com')
  await labelled('Password').fill('a wrong guess')
  await button(page, 'Sign in').click()
  await audit('sign-in', page.getByText('The email or the password is wrong.'))
})
