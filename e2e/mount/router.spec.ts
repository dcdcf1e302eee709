import { expect, test, type Page } from '@playwright/test'
import { button, field, save, series, served } from '@/e2e/form/driver'

const app = served({
  fixture: 'accounts',
  env: { INLAY_TEST_MOUNTED: '1' },
  setup: `INSERT INTO "Author" (id, name) ${series(3, "n, 'Author ' || n")}`,
})

const sidebar = (page: Page, name: string) => page.getByRole('complementary').getByRole('link', { name })

test('Back and Forward keep the document, and restore the scroll position and what was saved', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1000, height: 300 })
  await app.open(page, '/Author/1')
  let loads = 0
  page.on('load', () => loads++)
  await field(page, 'Name').fill('Ursula')
  await save(page)
  await page.evaluate(() => scrollTo(0, 40))
  await sidebar(page, 'Activity').dispatchEvent('click')
  await expect(page).toHaveTitle(/^Activity/)
  expect(await page.evaluate(() => scrollY)).toBe(0)
  await page.goBack()
  await expect(field(page, 'Name')).toHaveValue('Ursula')
  expect(await page.evaluate(() => scrollY)).toBe(40)
  await page.goForward()
  await expect(page).toHaveTitle(/^Activity/)
  expect(loads).toBe(0)
})

test("a list's state is in the address, and leaving unsaved work asks first", async ({ page }) => {
  await app.open(page, '/Author/new')
  await sidebar(page, 'Authors').click()
  await page.getByRole('main').getByRole('searchbox').fill('Author 2')
  await expect(page).toHaveURL(app.url('/Author?q=Author+2'))
  await expect(page.getByRole('link', { name: 'Author 3' })).toHaveCount(0)
  await page.getByRole('link', { name: 'Author 2' }).click()
  await field(page, 'Name').fill('Unsaved')
  for (const leave of [() => sidebar(page, 'Activity').click(), () => page.evaluate(() => history.back())]) {
    await leave()
    await button(page, 'Keep editing').click()
    await expect(page).toHaveURL(app.url('/Author/2'))
    await expect(field(page, 'Name')).toHaveValue('Unsaved')
  }
  await page.evaluate(() => history.back())
  await button(page, 'Discard changes').click()
  await expect(page.getByRole('main').getByRole('searchbox')).toHaveValue('Author 2')
  expect(await app.rows('SELECT name FROM "Author" WHERE id = 2')).toEqual(['Author 2'])
})

test('an undo reads the page again, and a missing record is said to be missing', async ({ page }) => {
  await app.open(page, '/Author/3')
  await field(page, 'Name').fill('Changed')
  await save(page)
  await button(page, 'Undo').click()
  await expect(field(page, 'Name')).toHaveValue('Author 3')
  await expect(page).toHaveTitle(/^Author 3/)
  expect((await page.goto(app.url('/Author/99'))).status()).toBe(404)
  await expect(page.getByText('There is no such author')).toBeVisible()
})
