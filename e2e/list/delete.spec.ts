import { expect, type Page } from '@playwright/test'
import { press, test, visit } from './library'

async function askToDelete(page: Page, address: string) {
  await visit(page, address)
  await press(page, 'Delete')
  const dialog = page.getByRole('alertdialog')
  return { dialog, confirm: dialog.getByRole('button', { name: 'Delete', exact: true }) }
}

test('shows what cascades, and deletes nothing until confirmed', async ({ page, library }) => {
  const first = await askToDelete(page, '/Book/1')
  await expect(first.dialog.getByRole('region', { name: 'Will also be deleted' })).toContainText('7 reviews')
  await expect(first.dialog.getByRole('link', { name: 'Review 1' })).toHaveAttribute('href', '/Review/1')
  await first.dialog.getByRole('button', { name: 'Cancel' }).click()
  expect(await library.sql('SELECT "id" FROM "Review"')).toHaveLength(7)

  await (await askToDelete(page, '/Book/1')).confirm.click()
  await expect(page).toHaveURL('/Book')
  await expect(page.getByText('Deleted book “Book 001”')).toBeVisible()
  expect(await library.sql('SELECT "id" FROM "Review"')).toEqual([])
  expect(await library.sql('SELECT "id" FROM "Book" WHERE "id" = 1')).toEqual([])
})

test('shows what is only unlinked, and keeps it', async ({ page, library }) => {
  const { dialog, confirm } = await askToDelete(page, '/Author/2')
  await expect(dialog.getByRole('region', { name: 'unlinked' })).toContainText('12 books')
  await confirm.click()
  await expect(page).toHaveURL('/Author')
  expect(await library.sql('SELECT "id" FROM "Book" WHERE "authorId" IS NULL')).toHaveLength(12)
})

test('names what blocks a delete, and does not offer it', async ({ page }) => {
  const { dialog, confirm } = await askToDelete(page, '/Book/3')
  await expect(dialog).toContainText('“Book 003” cannot be deleted')
  await expect(dialog.getByRole('region', { name: 'Still in use by' })).toContainText('1 loan')
  await expect(confirm).toBeHidden()
  await expect(dialog.getByRole('checkbox')).toBeHidden()
  await dialog.getByRole('link', { name: 'Lent to Cy' }).click()
  await expect(page).toHaveURL('/Loan/1')
  await expect(dialog).toBeHidden()
})

test('takes inline children along once that is agreed', async ({ page, library }) => {
  const { dialog, confirm } = await askToDelete(page, '/Book/2')
  await expect(dialog).toContainText('2 book notes')
  await expect(confirm).toBeDisabled()
  await dialog.getByRole('checkbox').check()
  await confirm.click()
  await expect(page).toHaveURL('/Book')
  expect(await library.sql('SELECT "title" FROM "BookNote"')).toEqual([{ title: 'Damp' }])
})

test('explains a block that arose while it was asking', async ({ page, library }) => {
  const { dialog, confirm } = await askToDelete(page, '/Book/9')
  await expect(dialog).toContainText('No other record is affected')
  await library.sql(`INSERT INTO "Loan" VALUES (2, 'Lent to Di', 9)`)
  await confirm.click()
  await expect(dialog.getByRole('link', { name: 'Lent to Di' })).toBeVisible()
  expect(await library.sql('SELECT "id" FROM "Book" WHERE "id" = 9')).toHaveLength(1)
})
