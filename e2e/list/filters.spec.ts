import { expect } from '@playwright/test'
import { chips } from './depot'
import { names, press, searchBox, summary, test, visit } from './library'

test('a child count leads to those children, under a chip that can be removed', async ({ page }) => {
  await visit(page, '/Author')
  await page.getByRole('row', { name: 'Bea Okafor' }).getByRole('link', { name: '12' }).click()
  await expect(chips(page)).toHaveText(['Author is Bea Okafor'])
  await expect(summary(page)).toHaveText('12 books')
  await press(page, 'Remove the filter on Author')
  await expect(summary(page)).toHaveText('1–50 of 120 books')
  await expect(page).toHaveURL('/Book')
})

test('filters read as words, even when no row matches', async ({ page }) => {
  await visit(
    page,
    '/Book?where.pages.gte=900&where.author.in=1&where.author.in=2&where.reviews.null=false&where.author.name.contains=a&where.format.ne=audio',
  )
  await expect(chips(page)).toHaveText([
    'Pages is at least 900',
    'Author is one of Ada Marsh, Bea Okafor',
    'Has any reviews',
    'Author name contains a',
    'Format is not Audio',
  ])
  await expect(page.getByText('No books match')).toBeVisible()
})

test('tabs narrow the list to a subtype', async ({ page }) => {
  await visit(page, '/Book')
  await page.getByRole('tab', { name: 'Audio' }).click()
  await expect(summary(page)).toHaveText('12 books')
  await expect(page).toHaveURL('/Book?where.format.eq=audio')
  await expect(chips(page)).toHaveCount(0)
  await page.reload()
  await expect(page.getByRole('tab', { selected: true })).toHaveText('Audio')
})

for (const [query, cause] of [
  ['sort=titel', 'no field "titel"'],
  ['limit=0', 'whole number'],
  ['where.pages.eq=many', '"many"'],
  ['where.=1', 'where.'],
  ['columns=nope', 'no field "nope"'],
  ['after=nonsense', /cursor|page|after/i],
] as const) {
  test(`?${query} is explained, and the list can be reset`, async ({ page }) => {
    await visit(page, `/Book?${query}`)
    await expect(page.getByRole('main').getByRole('alert')).toContainText(cause)
    await press(page, 'Reset the list')
    await expect(names(page)).toHaveCount(50)
    await expect(page).toHaveURL('/Book')
  })
}

test('a tree opens a level at a time, and is found as it was left', async ({ page }) => {
  await visit(page, '/Shelf')
  await press(page, 'Tree')
  await expect(names(page)).toHaveText(['Fiction', 'Science'])
  await press(page, 'Expand Fiction')
  await press(page, 'Expand Crime')
  await expect(names(page)).toHaveText(['Fiction', 'Crime', 'Noir', 'Science'])
  await expect(page.getByRole('button', { name: 'Expand Noir' })).toBeHidden()
  await page.getByRole('link', { name: 'Noir' }).click()
  await expect(page).toHaveURL('/Shelf/4')
  await page.goBack()
  await expect(names(page)).toHaveText(['Fiction', 'Crime', 'Noir', 'Science'])
  await press(page, 'Collapse Fiction')
  await expect(names(page)).toHaveText(['Fiction', 'Science'])
})

test('a wide branch loads in pages, and a search finds nodes at any depth', async ({ page }) => {
  await visit(page, '/Shelf?view=tree')
  await press(page, 'Expand Science')
  await expect(names(page)).toHaveCount(52)
  await press(page, 'Show more')
  await expect(names(page)).toHaveCount(62)
  await expect(page.getByRole('button', { name: 'Show more' })).toBeHidden()
  await searchBox(page).fill('noir')
  await expect(names(page)).toHaveText(['Noir'])
})
