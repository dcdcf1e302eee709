import { gzipSync } from 'node:zlib'
import { expect } from '@playwright/test'
import { markup, names, press, searchBox, summary, test, visit } from './library'

test.describe('without script', () => {
  test.use({ javaScriptEnabled: false })

  test('the server renders the rows that the address asks for', async ({ page }) => {
    await page.goto('/Book?q=Book+11&sort=-title&limit=2')
    await expect(names(page)).toHaveText(['Book 119', 'Book 118'])
  })
})

test('pages forwards, backwards and to either end', async ({ page }) => {
  await visit(page, '/Book')
  await expect(page).toHaveTitle('Books · Library')
  for (const [button, first, range] of [
    ['Next page', 'Book 051', '51–100'],
    ['Last page', 'Book 071', '71–120'],
    ['Previous page', 'Book 021', '21–70'],
    ['First page', 'Book 001', '1–50'],
  ]) {
    await press(page, button)
    await expect(names(page).first()).toHaveText(first)
    await expect(summary(page)).toHaveText(`${range} of 120 books`)
  }
  await expect(page.getByRole('button', { name: 'Previous page' })).toBeDisabled()
  await page.getByLabel('Rows per page').selectOption('25')
  await expect(names(page)).toHaveCount(25)
  await expect(page).toHaveURL('/Book?limit=25')
})

test('sorts by a field, by a related record, and by several columns', async ({ page }) => {
  await visit(page, '/Book')
  await press(page, 'Next page')
  await press(page, 'Pages')
  await expect(page).toHaveURL('/Book?sort=pages')
  await expect(names(page).first()).toHaveText('Book 120')
  await press(page, 'Author')
  await expect(page.getByRole('columnheader', { name: 'Author' })).toHaveAttribute('aria-sort', 'ascending')
  await press(page, 'Author')
  await expect(page).toHaveURL('/Book?sort=-author')
  await expect(names(page).first()).toHaveText('Book 120')
  await page.getByRole('button', { name: 'Title', exact: true }).click({ modifiers: ['Shift'] })
  await expect(names(page).first()).toHaveText('Book 010')
})

test('Back and Forward step through searches and sorts', async ({ page }) => {
  await visit(page, '/Book')
  await searchBox(page).fill('007')
  await expect(names(page)).toHaveText(['Book 007'])
  await press(page, 'Pages')
  await page.goBack()
  await expect(page).toHaveURL('/Book?q=007')
  await page.goBack()
  await expect(names(page)).toHaveCount(50)
  await expect(searchBox(page)).toHaveValue('')
  await page.goForward()
  await expect(names(page)).toHaveText(['Book 007'])
  await expect(searchBox(page)).toHaveValue('007')
})

test('a slow reply never replaces a later one', async ({ page }) => {
  await visit(page, '/Book')
  const held = new Promise<() => Promise<void>>((resolve) => {
    void page.route('**/api/data/Book?q=001&short=1', (route) => resolve(() => route.continue()))
  })
  await searchBox(page).fill('001')
  const release = await held
  await searchBox(page).fill('002')
  await expect(names(page)).toHaveText(['Book 002'])
  await release()
  await page.evaluate(() => fetch('/api/data/Book?q=003'))
  await expect(names(page)).toHaveText(['Book 002'])
})

test('a click costs one API call, and links are not prefetched', async ({ page }) => {
  const calls: string[] = []
  page.on('request', (request) => request.resourceType() === 'fetch' && calls.push(request.url()))
  await visit(page, '/Book')
  await names(page).first().hover()
  await press(page, 'Pages')
  await expect(names(page).first()).toHaveText('Book 120')
  expect(calls).toEqual([expect.stringMatching(/\/api\/data\/Book\?short=1&sort=pages$/)])
})

test('the compressed script of a list stays under 220 kB', async ({ page }) => {
  const sizes: Promise<number>[] = []
  page.on('response', (response) => {
    if (response.request().resourceType() === 'script')
      sizes.push(response.body().then((body) => gzipSync(body).length))
  })
  await visit(page, '/Book')
  const total = (await Promise.all(sizes)).reduce((sum, size) => sum + size)
  expect(total).toBeLessThan(220_000)
})

for (const way of ['Back', 'the breadcrumb']) {
  test(`returning by ${way} keeps the place and shows fresh data`, async ({ page, library }) => {
    await visit(page, '/Book')
    await press(page, 'Next page')
    await page.getByRole('row', { name: 'Book 099' }).getByText('401').click()
    await expect(page).toHaveURL('/Book/99')
    await library.sql(`UPDATE "Book" SET "title" = 'Book 099, revised' WHERE "id" = 99`)
    if (way === 'Back') await page.goBack()
    else await page.getByRole('main').getByRole('link', { name: 'Books', exact: true }).click()
    await expect(page.getByRole('row', { name: 'Book 099, revised' })).toBeInViewport()
    await expect(summary(page)).toHaveText('51–100 of 120 books')
  })
}

test('the page that the server rendered is refreshed on return too', async ({ page, library }) => {
  await visit(page, '/Author')
  await names(page).first().click()
  await expect(page).toHaveURL('/Author/1')
  await library.sql(`UPDATE "Author" SET "name" = 'Ada Moor' WHERE "id" = 1`)
  await page.goBack()
  await expect(names(page).first()).toHaveText('Ada Moor')
})

test('a record is found and opened by keyboard alone', async ({ page }) => {
  await visit(page, '/Book')
  await expect(async () => {
    await page.keyboard.press('/')
    await expect(searchBox(page)).toBeFocused({ timeout: 200 })
  }).toPass()
  await page.keyboard.type('04')
  await expect(names(page).first()).toHaveText('Book 004')
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
  await expect(page).toHaveURL('/Book/40')
})

test('a related label opens the related record', async ({ page }) => {
  await visit(page, '/Book')
  await page.getByRole('link', { name: 'Bea Okafor' }).first().click()
  await expect(page).toHaveURL('/Author/2')
})

test('a large table is counted exactly only on request', async ({ page }) => {
  await visit(page, '/Visit')
  await expect(summary(page)).toHaveText('1–50 of more than 10,000 visits')
  await press(page, 'Next page')
  await expect(summary(page)).toHaveText('51–100 of more than 10,000 visits')
  await press(page, 'Count all')
  await expect(summary(page)).toHaveText('51–100 of 10,050 visits')
})

test('a view lists its rows, opens none, and says why there is no New', async ({ page }) => {
  await visit(page, '/LongBook')
  await expect(page.locator('tbody tr')).toHaveCount(3)
  await expect(page.getByRole('main').getByRole('link')).toHaveCount(0)
  await expect(page.getByText('This is a view')).toBeVisible()
})

test('an empty table offers to create a row, and an empty search to show all', async ({ page }) => {
  await visit(page, '/Donor')
  await expect(page.getByRole('link', { name: 'Create the first one' })).toHaveAttribute('href', '/Donor/new')
  await visit(page, '/Book?q=nothing')
  await press(page, 'Show all books')
  await expect(names(page)).toHaveCount(50)
  await expect(searchBox(page)).toHaveValue('')
})

test('a lost connection is reported, and the list recovers', async ({ page, context }) => {
  await visit(page, '/Book')
  await context.setOffline(true)
  await press(page, 'Pages')
  await expect(page.getByText('Inlay cannot be reached')).toBeVisible()
  await context.setOffline(false)
  await press(page, 'Try again')
  await expect(names(page).first()).toHaveText('Book 120')
})

test('markup in values, labels and the address stays text', async ({ page, library }) => {
  await library.sql('UPDATE "Book" SET "title" = ?, "authorId" = 3 WHERE "id" = 5', [markup])
  await visit(page, `/Book?${new URLSearchParams({ 'where.author.eq': '3', 'where.title.eq': markup })}`)
  await expect(page.locator('tbody').getByRole('link')).toHaveText([markup, markup])
  await expect(page.getByRole('list', { name: 'Filters' }).getByRole('listitem')).toHaveText([
    `Author is ${markup}`,
    `Title is ${markup}`,
  ])
  await page.keyboard.press('Control+k')
  await page.getByRole('dialog').getByRole('combobox').fill('onerror')
  await expect(page.getByRole('dialog').getByRole('option')).toHaveText([markup, markup])
  await expect(page.locator('img')).toHaveCount(0)
  await expect(page).toHaveTitle('Books · Library')
})
