import { expect, test, type Page } from '@playwright/test'
import { button, field, save, served } from '@/e2e/form/driver'

const seed = `
  DELETE FROM "Hive"; DELETE FROM "Club";
  INSERT INTO "Club" ("id", "name", "deletedAt") VALUES
    (1, 'Oak', NULL), (2, 'Elm', '2024-05-01T10:00:00.000+00:00'), (3, 'Ash', '2024-06-01T10:00:00.000+00:00');
  INSERT INTO "Hive" ("id", "name", "position", "clubId", "isDeleted") VALUES
    (1, 'North', 1, 1, 0), (2, 'South', 2, 1, 1), (3, 'Stray', 1, 2, 0);`
const marks = 'SELECT "name", "deletedAt" IS NOT NULL AS "marked" FROM "Club" ORDER BY "id"'
const row = (page: Page, name: string) => page.getByRole('row').filter({ hasText: name })

test.describe('with softDelete', () => {
  const app = served({ fixture: 'soft-delete' })
  test.beforeEach(() => app.script(seed))

  test('a deleted record moves to the Deleted tab, where rows are restored or removed for good', async ({
    page,
  }) => {
    await app.open(page, '/Club/1')
    await button(page, 'Delete').click()
    const dialog = page.getByRole('alertdialog')
    await expect(dialog).toContainText('Deleted tab')
    await button(dialog, 'Delete').click()
    await expect(page.getByText('No clubs yet')).toBeVisible()
    expect(await app.rows(marks)).toEqual(['Oak 1', 'Elm 1', 'Ash 1'])

    await page.getByRole('link', { name: 'Deleted', exact: true }).click()
    await row(page, 'Oak').getByRole('checkbox').check()
    await button(page, 'Restore').click()
    await button(page.getByRole('dialog', { name: 'Restore “Oak”?' }), 'Restore').click()
    await expect(page.getByText('Restored 1 club')).toBeVisible()

    await row(page, 'Elm').getByRole('checkbox').check()
    await button(page, 'Remove for good').click()
    await expect(dialog.getByRole('region', { name: 'Will also be deleted' })).toContainText('1 hive')
    await button(dialog, 'Remove for good').click()
    await expect(page.getByText('Removed 1 club for good')).toBeVisible()
    await expect(page.getByRole('row').getByRole('link', { name: /^(Oak|Elm|Ash)$/ })).toHaveText(['Ash'])
    expect(await app.rows(marks)).toEqual(['Oak 0', 'Ash 1'])
  })

  test('a live row shows its deleted parent, whose page is locked until it is restored', async ({ page }) => {
    await app.open(page, '/Hive/3')
    await expect(page.getByRole('form').getByText('Deleted', { exact: true })).toBeVisible()
    await field(page, 'Name').fill('Kept')
    await save(page)
    expect(await app.rows('SELECT "name", "clubId" FROM "Hive" WHERE "id" = 3')).toEqual(['Kept 2'])

    await app.open(page, '/Club/2')
    await expect(page.getByText('This club is deleted.')).toBeVisible()
    await expect(field(page, 'Name')).not.toBeEditable()
    await expect(button(page, 'Remove for good')).toBeVisible()
    await button(page, 'Restore').click()
    await expect(field(page, 'Name')).toBeEditable()
    expect(await app.rows(marks)).toEqual(['Oak 0', 'Elm 0', 'Ash 1'])
  })
})

test.describe('with no setting', () => {
  const app = served({ fixture: 'soft-delete', config: 'export default {}' })

  test('rows are marked, and the delete dialog offers to set the field instead', async ({ page }) => {
    await app.script(seed)
    await app.open(page, '/Club/1')
    await button(page, 'Delete').click()
    await button(page, 'Mark as deleted instead').click()
    await expect(row(page, 'Oak').getByText('Deleted', { exact: true })).toBeVisible()
    expect(await app.rows(marks)).toEqual(['Oak 1', 'Elm 1', 'Ash 1'])

    await page.goto(app.url('/Hive'))
    await row(page, 'North').getByRole('checkbox').check()
    await button(page, 'Delete').click()
    await button(page, 'Mark as deleted instead').click()
    await expect(page.getByText('Marked 1 hive as deleted')).toBeVisible()
    expect(await app.rows('SELECT "name" FROM "Hive" WHERE "isDeleted" ORDER BY "id"')).toEqual([
      'North',
      'South',
    ])
  })
})
