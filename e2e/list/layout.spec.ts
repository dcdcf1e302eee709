import { readFileSync } from 'node:fs'
import { expect, type Page } from '@playwright/test'
import { button, panel, parcels, pickField, test } from './depot'
import { names, press, summary, visit } from './library'

const headings = (page: Page) => page.locator('th')
const widthOf = async (page: Page, name: string) =>
  Math.round((await page.getByRole('columnheader', { name }).boundingBox()).width)
const tab = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Saved views' }).getByRole('link', { name })

test('columns are added, moved and hidden, on the same page of rows', async ({ page }) => {
  await visit(page, '/Parcel?columns=name,weight,stage')
  await press(page, 'Next page')
  await press(page, 'Columns')
  await press(page, 'Add a column')
  await pickField(page, 'client city')
  await press(page, 'Hide Stage')
  await button(page, 'Move Client city').press('ArrowUp')
  await expect(headings(page)).toHaveText(['Name', 'Client city', 'Weight'])
  await button(page, 'Move Weight').hover()
  await page.mouse.down()
  const top = await button(page, 'Move Name').boundingBox()
  await page.mouse.move(top.x + 20, top.y + 10, { steps: 8 })
  await page.mouse.up()
  await expect(headings(page)).toHaveText(['Weight', 'Name', 'Client city'])
  await page.keyboard.press('Escape')
  await expect(button(page, 'Columns')).toBeFocused()
  await expect(page.getByRole('row', { name: 'Parcel 60' })).toContainText('Ayr, Scotland')
  await expect(summary(page)).toHaveText('51–60 of 60 parcels')
})

test('a column is resized by pointer or keyboard, and keeps its width in the address', async ({ page }) => {
  await visit(page, '/Parcel')
  const before = await widthOf(page, 'Client')
  const handle = page.getByRole('separator', { name: 'Width of Client' })
  const { x, y } = await handle.boundingBox()
  await page.mouse.move(x + 4, y + 10)
  await page.mouse.down()
  await page.mouse.move(x + 104, y + 10, { steps: 4 })
  await page.mouse.up()
  await expect(page).toHaveURL(/widths=/)
  await visit(page, page.url())
  const dragged = await widthOf(page, 'Client')
  expect(Math.abs(dragged - before - 100)).toBeLessThanOrEqual(1)
  await handle.press('ArrowLeft')
  await expect.poll(() => widthOf(page, 'Client')).toBe(dragged - 16)
  await handle.dblclick()
  await expect(page).toHaveURL('/Parcel')
  await expect.poll(() => widthOf(page, 'Client')).toBe(before)
})

test('rows are sorted by a related field that is no column, and exported as they are shown', async ({
  page,
}) => {
  await visit(page, '/Parcel?where.is=heavy&columns=name,client.name&widths=name-200')
  await press(page, 'Sort')
  await button(panel(page), 'Name').click()
  await pickField(page, 'client city')
  await expect(names(page)).toHaveText(parcels(60, 58, 59))
  await press(page, 'Ascending')
  await expect(names(page)).toHaveText(parcels(59, 58, 60))
  await page.keyboard.press('Escape')
  await press(page, 'Export')
  const download = page.waitForEvent('download')
  await page
    .getByRole('group', { name: 'Only the columns shown' })
    .getByRole('menuitem', { name: 'CSV' })
    .click()
  const lines = readFileSync(await (await download).path(), 'utf8')
    .trim()
    .split(/\r?\n/)
  expect(lines.slice(1)).toEqual(['Parcel 59,Ada', 'Parcel 58,Bea', 'Parcel 60,Cy'])
})

test('a view is saved, opened, replaced and deleted', async ({ page, depot }) => {
  const stored = async () => (await depot.api('GET', '/api/views/Parcel')).body.views
  await visit(page, '/Parcel?where.weight.gt=57&sort=-name&columns=name,weight&count=exact')
  await press(page, 'Views')
  await press(page, 'Save view')
  await expect(panel(page).getByRole('alert')).toHaveText('Enter a name.')
  await panel(page).getByLabel('Name').fill('<b>Heavy</b>')
  await press(page, 'Save view')
  await expect(tab(page, '<b>Heavy</b>')).toHaveAttribute('aria-current', 'page')
  expect(await stored()).toMatchObject([{ query: 'columns=name%2Cweight&sort=-name&where.weight.gt=57' }])

  await visit(page, '/Parcel')
  await tab(page, 'Heavy').click()
  await expect(names(page)).toHaveText(parcels(60, 59, 58))
  await press(page, 'Name')
  await press(page, 'Views')
  await press(page, 'Change <b>Heavy</b>')
  await panel(page).getByLabel('Replace it').check()
  await press(page, 'Save view')
  await expect(tab(page, 'Heavy')).toHaveAttribute('aria-current', 'page')
  expect(await stored()).toMatchObject([{ query: 'columns=name%2Cweight&where.weight.gt=57' }])

  await press(page, 'Views')
  await press(page, 'Change <b>Heavy</b>')
  await press(page, 'Delete')
  await expect(page.getByText('Deleted the view “<b>Heavy</b>”')).toBeVisible()
  await expect(tab(page, 'Heavy')).toBeHidden()
  expect(await stored()).toEqual([])
  await press(page, 'Undo')
  await expect(tab(page, 'Heavy')).toBeVisible()
})
