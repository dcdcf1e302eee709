import { expect, test, type Page } from '@playwright/test'
import { button, field, saveBar, section, served, submit } from './driver'
import { config, ddl, question, rows, schemaText, select } from './league'

const app = served({ schemaText, config, ddl })
test.beforeEach(() => app.script(rows))

const dialog = (page: Page) => page.getByRole('dialog')
const changed = (page: Page) => question(page, /Someone else has changed/)
const teams = () => app.rows('SELECT name, coach FROM Team ORDER BY id')

async function choose(page: Page, option: string) {
  await dialog(page).getByRole('radio', { name: option }).check()
  await button(dialog(page), 'Save').click()
}

test('a removed row that someone has edited can be kept, also after a reload', async ({ page }) => {
  await app.open(page, '/Club/1')
  await field(page, 'Name').fill('Oslo FC')
  await button(page, 'Delete row 2').click()
  await app.script(`UPDATE Team SET coach = 'Kim' WHERE id = 2`)
  await app.open(page, '/Club/1')
  await submit(page)
  await expect(dialog(page)).toContainText('Coach is now Kim')
  await expect(button(dialog(page), 'Save')).toBeDisabled()
  await choose(page, 'Keep it')
  await expect(saveBar(page)).toContainText('No unsaved changes')
  await expect(field(page, 'Coach, row 2')).toHaveValue('Kim')
  expect(await teams()).toEqual(['Reds null', 'Blues Kim', 'Greens null'])
  expect(await app.rows('SELECT name FROM Club WHERE id = 1')).toEqual(['Oslo FC'])
})

test('it can be deleted anyway, though a value in it never rests', async ({ page }) => {
  await app.open(page, '/Club/1')
  await button(page, 'Delete row 2').click()
  await app.script(`UPDATE Team SET coach = 'Kim' WHERE id = 2`)
  await submit(page)
  for (const [now, next] of [
    ['Kim', 'Lee'],
    ['Lee', 'Max'],
  ]) {
    await expect(dialog(page)).toContainText(`Coach is now ${now}`)
    await app.script(`UPDATE Team SET coach = '${next}' WHERE id = 2`)
    await choose(page, 'Delete it anyway')
  }
  await expect(saveBar(page)).toContainText('No unsaved changes')
  expect(await teams()).toEqual(['Reds null', 'Greens null'])
})

test('under a version, the same value from two editors is put to the second', async ({ page }) => {
  await app.open(page, '/Club/1')
  await field(page, 'Members').fill('1')
  await app.script('UPDATE Club SET members = 1, version = 2 WHERE id = 1')
  await submit(page)
  await expect(dialog(page)).toContainText('They too changed Members to 1')
  await button(page, 'Back to the form').click()
  await field(page, 'Members').fill('2')
  await submit(page)
  await choose(page, 'Mine 2')
  await expect.poll(() => app.rows('SELECT members, version FROM Club WHERE id = 1')).toEqual(['2 3'])
})

test('deleting a record asks about edits of it and of the rows in it', async ({ page }) => {
  await app.open(page, '/Club/1')
  const remove = async () => {
    await button(page.locator('header'), 'Delete').click()
    await button(question(page, /Delete club/), 'Delete').click()
  }
  await app.script(`UPDATE Team SET coach = 'Kim' WHERE id = 2`)
  await remove()
  await expect(changed(page)).toContainText(/Blues.*Coach is now Kim/)
  await button(changed(page), 'Cancel').click()
  await expect(field(page, 'Coach, row 2')).toHaveValue('Kim')
  await app.script(`UPDATE Club SET members = 9, version = 2 WHERE id = 1`)
  await remove()
  await expect(changed(page).getByRole('listitem')).toHaveText([/Oslo\s*Members is now 9$/])
  await button(page, 'Delete anyway').click()
  await expect(page).toHaveURL(app.url('/Club'))
  expect(await teams()).toEqual([])
})

test('a bulk edit says what it would overwrite, and Cancel keeps what was typed', async ({ page }) => {
  await page.goto(app.url('/Team'))
  await select(page, 'Reds', 'Blues')
  await app.script(`UPDATE Team SET coach = 'Kim' WHERE id = 2; UPDATE Team SET name = 'Pinks' WHERE id = 1`)
  await button(section(page, 'Selection'), 'Edit').click()
  await page.getByLabel('Add a field to change').selectOption('Coach')
  await field(dialog(page), 'Coach').fill('Ann')
  await button(dialog(page), 'Save').click()
  await expect(changed(page).getByRole('listitem')).toHaveText([/Blues\s*Coach is now Kim/])
  await button(changed(page), 'Cancel').click()
  await expect(field(dialog(page), 'Coach')).toHaveValue('Ann')
  expect(await teams()).toEqual(['Pinks null', 'Blues Kim', 'Greens null'])
  await button(dialog(page), 'Save').click()
  await button(page, 'Save anyway').click()
  await expect.poll(teams).toEqual(['Pinks Ann', 'Blues Ann', 'Greens null'])
})

test('deleting all that match asks about rows that have come, and those that have changed', async ({
  page,
}) => {
  await page.goto(app.url('/Team'))
  await select(page, 'Reds')
  await page.getByRole('button', { name: 'Select all' }).click()
  await button(section(page, 'Selection'), 'Delete').click()
  await expect(button(question(page, /Delete all/), 'Delete')).toBeEnabled()
  await app.script(`INSERT INTO Team VALUES (4, 2, 'Whites', NULL); UPDATE Team SET clubId = 2 WHERE id = 3`)
  await button(question(page, /Delete all/), 'Delete').click()
  await expect(question(page, /More records/)).toContainText('4 records match by now, where you saw 3.')
  await button(page, 'Delete anyway').click()
  await expect(changed(page)).toContainText('Club is now Bergen')
  expect(await teams()).toHaveLength(4)
  await button(page, 'Delete anyway').click()
  await expect.poll(teams).toEqual([])
})
