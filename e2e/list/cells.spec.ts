import { expect, type Page } from '@playwright/test'
import { button, idsWhere, panel, test } from './depot'
import { names, press, visit } from './library'

const row = (page: Page, name: string) => page.getByRole('row', { name })

async function open(page: Page, name: string, field: string) {
  await row(page, name).getByRole('link', { name }).focus()
  await button(row(page, name), `Edit ${field}`).click()
}

async function enter(page: Page, text: string) {
  await panel(page).getByRole('textbox').fill(text)
  await page.keyboard.press('Enter')
}

test('a cell is edited by keyboard, and only it is written', async ({ page, depot }) => {
  await visit(page, '/Parcel')
  await depot.sql('UPDATE "Parcel" SET price = 7 WHERE id = 2')
  await names(page).first().focus()
  for (let step = 0; step < 6; step++) await page.keyboard.press('ArrowRight')
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key)
  await expect(panel(page).getByLabel('Barcode')).toBeFocused()
  await enter(page, '9007199254740997')
  await expect(row(page, 'Parcel 02')).toContainText('9007199254740997')
  await expect(button(row(page, 'Parcel 02'), 'Edit barcode')).toBeFocused()
  expect(await idsWhere(depot, 'barcode = 9007199254740997 AND price = 7')).toEqual([2])
  await press(page, 'Undo')
  await expect(row(page, 'Parcel 02')).toContainText('9007199254740992')
})

test('what was typed outlasts a refusal, a lost connection and a click outside', async ({
  page,
  depot,
  context,
}) => {
  await visit(page, '/Parcel')
  await open(page, 'Parcel 03', 'weight')
  await enter(page, '500')
  await expect(panel(page).getByRole('alert')).toHaveText('A fragile parcel weighs 100 at most.')
  await context.setOffline(true)
  await enter(page, '50')
  await expect(panel(page).getByRole('alert')).toContainText('cannot be reached')
  await context.setOffline(false)
  await page.mouse.click(700, 700)
  await expect(panel(page).getByRole('textbox')).toHaveValue('50')
  expect(await idsWhere(depot, 'weight <> id')).toEqual([])
  await press(page, 'Save')
  await expect(panel(page)).toBeHidden()
  expect(await idsWhere(depot, 'weight = 50')).toEqual([3, 50])
})

test('a conflict shows the stored value, which is overwritten only on request', async ({ page, depot }) => {
  await visit(page, '/Parcel')
  await open(page, 'Parcel 05', 'weight')
  await depot.sql('UPDATE "Parcel" SET weight = 77 WHERE id = 5')
  await enter(page, '88')
  await expect(panel(page)).toContainText('Weight is now: 77')
  expect(await idsWhere(depot, 'weight = 77')).toEqual([5])
  await press(page, 'Save mine')
  await expect(row(page, 'Parcel 05')).toContainText('88')
  expect(await idsWhere(depot, 'weight = 88')).toEqual([5])
})

test('a link is picked from its allowed choices, and has conflicts too', async ({ page, depot }) => {
  await visit(page, '/Parcel')
  await open(page, 'Parcel 05', 'client')
  await panel(page).getByRole('combobox').click()
  await expect(page.getByRole('option')).toHaveText([/Ada/, /Bea/])
  await page.getByRole('option', { name: 'Bea' }).click()
  await depot.sql('UPDATE "Parcel" SET clientId = 3 WHERE id = 5')
  await press(page, 'Save')
  await expect(panel(page)).toContainText('Client is now: Cy')
  await press(page, 'Keep theirs')
  await expect(row(page, 'Parcel 05')).toContainText('Cy')
  await open(page, 'Parcel 05', 'client')
  await panel(page).getByRole('combobox').fill('bea')
  await page.keyboard.press('Enter')
  await expect(panel(page).getByRole('combobox')).toHaveValue('Bea')
  await page.keyboard.press('Enter')
  await expect(row(page, 'Parcel 05')).toContainText('Bea')
  expect(await idsWhere(depot, 'clientId = 2 AND id % 2')).toEqual([5])
})

test('a version catches a change to another field, in a branch of a tree too', async ({ page, depot }) => {
  await visit(page, '/Bin?view=tree')
  await press(page, 'Expand Hall')
  await open(page, 'Rack', 'size')
  await depot.api('PATCH', '/api/data/Bin/2', { values: { name: 'Shelf' } })
  await enter(page, '42')
  await press(page, 'Save mine')
  await expect(row(page, 'Shelf')).toContainText('42')
  expect(await depot.sql('SELECT name FROM "Bin" WHERE size = 42 AND revision = 3')).toEqual([
    { name: 'Shelf' },
  ])
})

test('only what the user may change has a button', async ({ page }) => {
  await visit(page, '/Parcel?columns=name,id,carrier,client.city,scans,weight')
  await row(page, 'Parcel 09').getByRole('link').first().focus()
  await expect(row(page, 'Parcel 09').getByRole('button')).toHaveCount(2)
  await row(page, 'Parcel 10').getByRole('link').first().focus()
  await expect(row(page, 'Parcel 10').getByRole('button')).toHaveCount(0)
})

test('a change of subtype warns of what it drops', async ({ page, depot }) => {
  await depot.sql(`UPDATE "Bin" SET shelves = 3 WHERE id = 1`)
  await visit(page, '/Bin?columns=name,movable')
  await open(page, 'Hall', 'movable')
  await panel(page).getByRole('checkbox').check()
  await expect(panel(page)).toContainText('Saving will drop what no longer applies: Shelves.')
  await page.keyboard.press('Escape')
  await expect(panel(page)).toBeHidden()
  expect(await depot.sql('SELECT name FROM "Bin" WHERE shelves = 3 AND NOT movable')).toEqual([
    { name: 'Hall' },
  ])
})
