import { expect, type Page } from '@playwright/test'
import { chips, panel, parcels, pickField, test } from './depot'
import { names, press, summary, visit } from './library'

async function start(page: Page, field: string, condition?: string) {
  await press(page, 'Filter')
  await pickField(page, field)
  if (condition) await panel(page).getByLabel('Condition').selectOption({ label: condition })
}

async function apply(page: Page, ...texts: string[]) {
  for (const [at, text] of texts.entries()) await panel(page).getByRole('textbox').nth(at).fill(text)
  await press(page, 'Apply')
}

const tick = (page: Page, name: string) => panel(page).getByRole('checkbox', { name }).check()

test('numbers are compared exactly, however they are spelt, and a doubtful one is refused', async ({
  page,
}) => {
  await visit(page, '/Parcel')
  await start(page, 'Barcode')
  await apply(page, '9 007 199 254 740 993')
  await expect(names(page)).toHaveText(parcels(1))
  await expect(page).toHaveURL('/Parcel?where.barcode.eq=9007199254740993')
  await press(page, 'Remove the filter on Barcode')
  await start(page, 'Price')
  await apply(page, '1,234')
  await expect(panel(page).getByRole('alert')).toBeVisible()
  await apply(page, '1.234,50')
  await expect(names(page)).toHaveText(parcels(1))
  await press(page, 'Price is 1234.5')
  await apply(page, '1.234')
  await expect(names(page)).toHaveText(parcels(2))
})

test('a range is one chip, which is edited without touching the others', async ({ page }) => {
  await visit(page, '/Parcel?where.weight.ne=6')
  await start(page, 'Weight', 'is between')
  await apply(page, '5', '7')
  await expect(names(page)).toHaveText(parcels(5, 7))
  await page.reload()
  await expect(chips(page)).toHaveText(['Weight is not 6', 'Weight is between 5 and 7'])
  await visit(page, page.url())
  await press(page, 'Weight is between 5 and 7')
  await panel(page).getByLabel('Condition').selectOption({ label: 'is less than' })
  await apply(page, '3')
  await expect(page).toHaveURL('/Parcel?where.weight.ne=6&where.weight.lt=3')
  await press(page, 'Clear all')
  await expect(page).toHaveURL('/Parcel')
})

test.describe('in New York, on the day that the clocks go forward', () => {
  test.use({ timezoneId: 'America/New_York' })

  test('a day runs from midnight to midnight on the viewer’s clocks', async ({ page }) => {
    await visit(page, '/Parcel')
    await start(page, 'Sent at')
    await apply(page, '8 March 2026')
    await expect(names(page)).toHaveText(parcels(2, 3))
    await visit(page, page.url())
    await press(page, 'Sent at is on 2026-03-08')
    await panel(page).getByLabel('Condition').selectOption({ label: 'is from' })
    await apply(page, '2026-03-08 02:30')
    await expect(panel(page).getByRole('alert')).toBeVisible()
    await apply(page, '2026-03-09 00:00')
    await expect(names(page)).toHaveText(parcels(4))
    await expect(chips(page)).toHaveText(['Sent at is from 2026-03-09 00:00'])
  })
})

test('options and Booleans are ticked', async ({ page }) => {
  await visit(page, '/Parcel')
  await start(page, 'Stage')
  await tick(page, 'Sent')
  await tick(page, 'Lost')
  await apply(page)
  await expect(names(page)).toHaveText(parcels(8, 10))
  await press(page, 'Stage is one of Sent, Lost')
  await panel(page).getByLabel('Condition').selectOption({ label: 'is not' })
  await apply(page)
  await expect(summary(page)).toHaveText('1–50 of 58 parcels')
  await start(page, 'Fragile')
  await tick(page, 'Yes')
  await apply(page)
  await expect(names(page)).toHaveText(parcels(3))
})

test('a related record is searched for, though no picker would offer it', async ({ page }) => {
  await visit(page, '/Parcel')
  await start(page, 'Client')
  await page.keyboard.type('cy')
  await expect(panel(page).getByRole('checkbox')).toHaveCount(1)
  await page.keyboard.press('Enter')
  await page.keyboard.press('Enter')
  await expect(names(page)).toHaveText(parcels(60))
  await expect(chips(page)).toHaveText(['Client is Cy'])
})

test('a related field is reached through its relation, and a comma stays in its value', async ({ page }) => {
  await visit(page, '/Parcel')
  await press(page, 'Filter')
  await press(page, 'Fields of client')
  await press(page, 'City')
  await panel(page).getByLabel('Condition').selectOption({ label: 'is' })
  await apply(page, 'Ayr, Scotland')
  await expect(names(page)).toHaveText(parcels(60))
  await press(page, 'Client city is Ayr, Scotland')
  await press(page, 'Add a value')
  await apply(page, 'Ayr, Scotland', 'York')
  await expect(summary(page)).toHaveText('31 parcels')
})

test('a to-many has any, has none, or includes all of some records', async ({ page }) => {
  await visit(page, '/Parcel')
  await start(page, 'Scans', 'has any')
  await apply(page)
  await expect(names(page)).toHaveText(parcels(1, 2))
  await start(page, 'Tags', 'include all of')
  await tick(page, 'Gift')
  await tick(page, 'Urgent')
  await apply(page)
  await expect(names(page)).toHaveText(parcels(1))
  await expect(chips(page)).toHaveText(['Has any scans', 'Tags include all of Gift, Urgent'])
  await press(page, 'Remove the filter on Tags')
  await press(page, 'Has any scans')
  await panel(page).getByLabel('Condition').selectOption({ label: 'has none' })
  await apply(page)
  await expect(summary(page)).toHaveText('1–50 of 58 parcels')
})

test('a dashboard’s filter is offered, and shows by its label', async ({ page }) => {
  await visit(page, '/Parcel')
  await start(page, 'Heavy')
  await expect(page).toHaveURL('/Parcel?where.is=heavy')
  await expect(names(page)).toHaveText(parcels(58, 59, 60))
  await expect(chips(page)).toHaveText(['Heavy parcels'])
})
