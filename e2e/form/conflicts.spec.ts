import { expect, test, type Locator, type Page } from '@playwright/test'
import { button, field, pick, save, saveBar, section, series, served, submit } from './driver'
import { config, job, linesOf, schemaText, setup } from './office'

const app = served({ schemaText, config, setup })

const dialog = (page: Page) => page.getByRole('dialog')
const option = (scope: Locator, label: string, name: string) =>
  scope.getByRole('radiogroup', { name: label, exact: true }).getByRole('radio', { name })

async function open(page: Page, id: number) {
  await app.script(job(id))
  await app.open(page, `/Job/${id}`)
}

async function confirm(page: Page) {
  await button(dialog(page), 'Save').click()
  await expect(saveBar(page)).toContainText('No unsaved changes')
}

test('fields, links and nested rows are compared at once, and each goes the way chosen', async ({ page }) => {
  await open(page, 100)
  await field(page, 'Title').fill('My title')
  await field(page, 'Notes').fill('Only mine')
  await pick(field(page, 'Client'), 'Birch')
  await field(page, 'Text, row 1').fill('My one')
  await field(page, 'Text, row 2').fill('My two')
  await app.script(`UPDATE Job SET title = 'Their title', clientId = 3 WHERE id = 100;
    UPDATE Line SET text = 'Their ' || text, quantity = 7 WHERE jobId = 100`)
  await submit(page)

  await expect(dialog(page).getByRole('radiogroup')).toHaveCount(4)
  await expect(button(dialog(page), 'Save')).toBeDisabled()
  await button(page, 'Back to the form').click()
  await expect(field(page, 'Title')).toHaveValue('My title')
  expect(await app.rows('SELECT title, notes FROM Job WHERE id = 100')).toEqual(['Their title null'])

  await button(page, 'Compare').click()
  await button(page, 'All mine').click()
  await option(dialog(page), 'Title', 'Theirs Their title').check()
  await expect(option(dialog(page), 'Client', 'Theirs Cedar')).not.toBeChecked()
  await expect(option(dialog(page), 'Client', 'Mine Birch')).toBeChecked()
  await option(dialog(page), 'Text', 'Theirs Their Two').check()
  await confirm(page)
  expect(await app.rows('SELECT title, notes, clientId FROM Job WHERE id = 100')).toEqual([
    'Their title Only mine 2',
  ])
  expect(await app.rows(linesOf(100))).toEqual(['My one 7', 'Their Two 7', 'Their Three 7'])
})

test('a value that changes again during the choice is not overwritten unseen', async ({ page }) => {
  await open(page, 200)
  await pick(field(page, 'Client'), 'Birch')
  await app.script('UPDATE Job SET clientId = 3 WHERE id = 200')
  await submit(page)
  await option(dialog(page), 'Client', 'Mine').check()
  await app.script('UPDATE Job SET clientId = NULL WHERE id = 200')
  await button(dialog(page), 'Save').click()
  await option(dialog(page), 'Client', 'Theirs empty').check()
  await confirm(page)
  await expect(field(page, 'Client')).toHaveValue('')
  expect(await app.rows('SELECT clientId FROM Job WHERE id = 200')).toEqual(['null'])
})

test('a row beyond the first page is compared too', async ({ page }) => {
  await app.script(`INSERT INTO Job (id, title) VALUES (3000, 'Long');
    INSERT INTO Line (id, jobId, text, position) ${series(60, `3000 + n, 3000, 'Line ' || n, n`)}`)
  await app.open(page, '/Job/3000')
  await section(page, 'Lines').getByRole('button', { name: /^Next/ }).click()
  await field(page, 'Quantity, row 55').fill('5')
  await app.script('UPDATE Line SET quantity = 9 WHERE id = 3055')
  await submit(page)
  await expect(option(dialog(page), 'Quantity', 'Theirs 9')).toBeVisible()
  await option(dialog(page), 'Quantity', 'Mine 5').check()
  await confirm(page)
  expect(await app.rows('SELECT quantity FROM Line WHERE id = 3055')).toEqual(['5'])
})

test('an edited row that was deleted is created again in its place, or dropped', async ({ page }) => {
  await open(page, 400)
  await field(page, 'Quantity, row 1').fill('4')
  await field(page, 'Quantity, row 2').fill('5')
  await app.script('DELETE FROM Line WHERE id IN (401, 402)')
  await submit(page)
  await dialog(page).getByRole('radio', { name: 'Create it again' }).first().check()
  await dialog(page).getByRole('radio', { name: 'Drop my edit' }).last().check()
  await confirm(page)
  expect(await app.rows(linesOf(400))).toEqual(['One 4', 'Three 1'])
  await expect(field(page, 'Text, row 2')).toHaveValue('Three')
})

test('removing a row that is already gone asks nothing', async ({ page }) => {
  await open(page, 500)
  await button(page, 'Delete row 1').click()
  await field(page, 'Title').fill('Tidied')
  await app.script('DELETE FROM Line WHERE id = 501')
  await submit(page)
  await expect(saveBar(page)).toContainText('No unsaved changes')
  expect(await app.rows('SELECT title FROM Job WHERE id = 500')).toEqual(['Tidied'])
})

test('a row that was moved to another record is left there', async ({ page }) => {
  await open(page, 600)
  await field(page, 'Quantity, row 3').fill('8')
  await app.script(
    `INSERT INTO Job (id, title) VALUES (610, 'Other'); UPDATE Line SET jobId = 610 WHERE id = 603`,
  )
  await submit(page)
  await dialog(page).getByRole('radio', { name: 'Add a copy here' }).check()
  await confirm(page)
  expect(await app.rows(linesOf(600))).toEqual(['One 1', 'Two 1', 'Three 8'])
  expect(await app.rows(linesOf(610))).toEqual(['Three 1'])
})

const deleteJob = (id: number) =>
  app.script(
    `DELETE FROM Line WHERE jobId = ${id}; DELETE FROM _JobToTag WHERE A = ${id}; DELETE FROM Job WHERE id = ${id}`,
  )

test('a deleted record is created again with its rows and links', async ({ page }) => {
  await app.script(`${job(700)}; INSERT INTO _JobToTag (A, B) VALUES (700, 1)`)
  await app.open(page, '/Job/700')
  await field(page, 'Title').fill('Risen')
  await field(page, 'Quantity, row 2').fill('2')
  await button(page, 'Delete row 3').click()
  await deleteJob(700)
  await submit(page)
  await dialog(page).getByRole('radio', { name: 'Create it again' }).check()
  await confirm(page)
  const [id] = await app.rows(`SELECT id FROM Job WHERE title = 'Risen' AND clientId = 1`)
  await expect(page).toHaveURL(app.url(`/Job/${id}`))
  expect(await app.rows(linesOf(id))).toEqual(['One 1', 'Two 2'])
  expect(await app.rows(`SELECT B FROM _JobToTag WHERE A = ${id}`)).toEqual(['1'])
})

test('dropping the edit of a deleted record leads to the list', async ({ page }) => {
  await open(page, 800)
  await field(page, 'Title').fill('Too late')
  await deleteJob(800)
  await submit(page)
  await dialog(page).getByRole('radio', { name: 'Drop my edit' }).check()
  await button(page, 'Discard and leave').click()
  await expect(page).toHaveURL(app.url('/Job'))
  expect(await app.rows(`SELECT id FROM Job WHERE title = 'Too late'`)).toEqual([])
})

test('two additions of a one-to-one are merged into the stored row', async ({ page }) => {
  await open(page, 900)
  await button(page, 'Add delivery').click()
  await field(page, 'Street').fill('My street')
  await app.script(
    `INSERT INTO Delivery (id, jobId, street, city) VALUES (900, 900, 'Their street', 'Leeds')`,
  )
  await submit(page)
  await option(dialog(page), 'Street', 'Mine My street').check()
  await confirm(page)
  expect(await app.rows('SELECT id, street, city FROM Delivery WHERE jobId = 900')).toEqual([
    '900 My street Leeds',
  ])
})

test('a version column shows all that they changed, and keeps it unless told otherwise', async ({ page }) => {
  await app.script(`INSERT INTO Contract (id, name, terms, place) VALUES (1, 'Lease', 'Old terms', 'York')`)
  await app.open(page, '/Contract/1')
  await field(page, 'Name').fill('My lease')
  await app.script(`UPDATE Contract SET terms = 'New terms', place = 'Hull', revision = 2`)
  await submit(page)
  await expect(option(dialog(page), 'Terms', 'Theirs New terms')).toBeChecked()
  await option(dialog(page), 'Place', 'Mine York').check()
  await confirm(page)
  const stored = () => app.rows('SELECT name, terms, place, revision FROM Contract')
  expect(await stored()).toEqual(['My lease New terms York 3'])
  await field(page, 'Name').fill('Again')
  await save(page)
  expect(await stored()).toEqual(['Again New terms York 4'])
})
