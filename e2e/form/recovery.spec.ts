import { expect, test, type Page, type Route } from '@playwright/test'
import { button, field, pick, save, saveBar, served, submit } from './driver'
import { config, job, linesOf, schemaText, setup } from './office'

const app = served({ schemaText, config, setup })
test.beforeEach(({ page }) => void page.on('dialog', (prompt) => prompt.accept()))

const restored = (page: Page) => page.getByText('Your unsaved changes were restored.')
const saved = (page: Page) => expect(saveBar(page)).toContainText('No unsaved changes')

async function open(page: Page, id: number) {
  await app.script(job(id))
  await app.open(page, `/Job/${id}`)
}

async function reload(page: Page) {
  await page.reload()
  await page.locator('form[data-ready]').waitFor()
}

/** Saves over a connection that breaks, after the server has stored the change or before it has heard of it. */
async function saveUnanswered(page: Page, arrives: boolean) {
  const cut = async (route: Route) => {
    if (arrives) await route.fetch()
    await route.abort()
  }
  await page.route('**/*&refs=1', cut, { times: 1 })
  await submit(page)
  await expect(saveBar(page).getByRole('alert')).toContainText('The save was not confirmed')
}

async function addLine(page: Page, text: string) {
  await button(page, 'Add line').click()
  await page.keyboard.type(text)
}

const jobsCalled = (title: string) => app.rows(`SELECT id FROM Job WHERE title LIKE '${title}%'`)

test('a retry after a lost reply creates one record, even after a reload', async ({ page }) => {
  await app.open(page, '/Job/new')
  await field(page, 'Title').fill('Once')
  await addLine(page, 'Only')
  await saveUnanswered(page, true)
  await reload(page)
  await save(page)
  const ids = await jobsCalled('Once')
  expect(ids).toHaveLength(1)
  expect(await app.rows(linesOf(ids[0]))).toEqual(['Only 1'])
  await expect(page).toHaveURL(app.url(`/Job/${ids[0]}`))
})

for (const arrives of [true, false]) {
  test(`edits made after a save that ${arrives ? 'was' : 'was not'} stored land on one record`, async ({
    page,
  }) => {
    await app.open(page, '/Job/new')
    await field(page, 'Title').fill(`Twice ${arrives}`)
    for (const text of ['a', 'b', 'c']) await addLine(page, text)
    await saveUnanswered(page, arrives)
    await field(page, 'Title').fill(`Twice ${arrives}, mended`)
    await field(page, 'Text, row 3').press('Alt+Shift+ArrowUp')
    await button(page, 'Remove row 1').click()
    await addLine(page, 'd')
    await submit(page)
    await saved(page)
    const ids = await jobsCalled(`Twice ${arrives}`)
    expect(ids).toHaveLength(1)
    expect(await jobsCalled(`Twice ${arrives}, mended`)).toEqual(ids)
    expect(await app.rows(linesOf(ids[0]))).toEqual(['c 1', 'b 1', 'd 1'])
  })
}

test('changes taken back after a lost reply are taken back in the database', async ({ page }) => {
  await open(page, 100)
  await field(page, 'Title').fill('Hasty')
  await button(page, 'Delete row 2').click()
  await button(page, 'Add line').click()
  await page.keyboard.type('Four')
  await saveUnanswered(page, true)
  await field(page, 'Title').fill('Job 100')
  await button(page, 'Undo').click()
  await button(page, 'Remove row 4').click()
  await submit(page)
  await expect.poll(() => app.rows(linesOf(100))).toEqual(['One 1', 'Two 1', 'Three 1'])
  expect(await app.rows('SELECT title FROM Job WHERE id = 100')).toEqual(['Job 100'])
})

test('a reload keeps edits and rows over the record as it is now, and still meets conflicts', async ({
  page,
}) => {
  await open(page, 200)
  await field(page, 'Title').fill('Mine')
  await pick(field(page, 'Client'), 'Birch')
  await field(page, 'Quantity, row 1').fill('3')
  await button(page, 'Delete row 2').click()
  await addLine(page, 'Four')
  await page.keyboard.press('Alt+Shift+ArrowUp')
  await app.script(`UPDATE Job SET title = 'Theirs', notes = 'News' WHERE id = 200;
    UPDATE Line SET text = 'First' WHERE id = 201`)
  await reload(page)
  await reload(page)
  await expect(restored(page)).toBeVisible()
  await expect(field(page, 'Title')).toHaveValue('Mine')
  await expect(field(page, 'Client')).toHaveValue('Birch')
  await expect(field(page, 'Notes')).toHaveValue('News')
  await expect(field(page, 'Text, row 1')).toHaveValue('First')

  await submit(page)
  await page.getByRole('radio', { name: 'Mine Mine' }).check()
  await button(page.getByRole('dialog'), 'Save').click()
  await saved(page)
  expect(await app.rows('SELECT title, notes, clientId FROM Job WHERE id = 200')).toEqual(['Mine News 2'])
  expect(await app.rows(linesOf(200))).toEqual(['First 3', 'Four 1', 'Three 1'])
  await reload(page)
  await expect(restored(page)).toHaveCount(0)
})

test('a restored edit of a row that was deleted meanwhile stays in sight, and can be kept', async ({
  page,
}) => {
  await open(page, 250)
  await field(page, 'Quantity, row 2').fill('6')
  await app.script('DELETE FROM Line WHERE id = 252')
  await reload(page)
  await expect(field(page, 'Quantity, row 2')).toHaveValue('6')
  await submit(page)
  await page.getByRole('radio', { name: 'Create it again' }).check()
  await button(page.getByRole('dialog'), 'Save').click()
  await saved(page)
  expect(await app.rows(linesOf(250))).toEqual(['One 1', 'Two 6', 'Three 1'])
})

test('a secret is never written to the browser, and the restored form says so', async ({ page }) => {
  await app.open(page, '/Job/new')
  await field(page, 'Title').fill('Guarded')
  await field(page, 'Password').fill('hunter2')
  await saveUnanswered(page, false)
  await reload(page)
  await expect(page.getByText('Not kept: Password.')).toBeVisible()
  const kept = await page.evaluate(() => JSON.stringify([sessionStorage, localStorage]))
  expect(kept).toContain('Guarded')
  expect(kept).not.toContain('hunter2')
})

test('a draft is gone once it is discarded, or left behind on purpose', async ({ page }) => {
  await open(page, 300)
  await field(page, 'Title').fill('Draft')
  await reload(page)
  await button(page, 'Discard them').click()
  await expect(field(page, 'Title')).toHaveValue('Job 300')
  await reload(page)
  await expect(restored(page)).toHaveCount(0)

  await field(page, 'Title').fill('Abandoned')
  await page.locator('header').getByRole('link', { name: 'Jobs' }).click()
  await button(page, 'Discard changes').click()
  await expect(page).toHaveURL(app.url('/Job'))
  await app.open(page, '/Job/300')
  await expect(field(page, 'Title')).toHaveValue('Job 300')
})

test('a locked database keeps the form, and an unexpected error names its request', async ({ page }) => {
  await open(page, 400)
  await field(page, 'Title').fill('Patient')
  for (const [status, message] of [
    [503, 'The database is locked.'],
    [500, 'Its log has the details, under request 4f2a.'],
  ] as const) {
    const json = { errors: [{ path: [], code: 'failed', message }] }
    await page.route('**/*&refs=1', (route) => route.fulfill({ status, json }), { times: 1 })
    await submit(page)
    await expect(saveBar(page).getByRole('alert')).toContainText(message)
  }
  await save(page)
  expect(await app.rows('SELECT title FROM Job WHERE id = 400')).toEqual(['Patient'])
})

test('a save, a creation and a delete can each be undone from their toast', async ({ page }) => {
  await open(page, 5000)
  await field(page, 'Title').fill('Regretted')
  await button(page, 'Delete row 1').click()
  await save(page)
  await button(page, 'Undo').click()
  await expect(field(page, 'Title')).toHaveValue('Job 5000')
  expect(await app.rows(linesOf(5000))).toEqual(['One 1', 'Two 1', 'Three 1'])

  await button(page.locator('header'), 'Delete').click()
  await button(page.getByRole('alertdialog'), 'Delete').click()
  await expect(page).toHaveURL(app.url('/Job'))
  await button(page, 'Undo').click()
  await expect.poll(() => app.rows(linesOf(5000))).toHaveLength(3)

  await app.open(page, '/Job/new')
  await field(page, 'Title').fill('Fleeting')
  await save(page)
  await button(page, 'Undo').click()
  await expect(page).toHaveURL(app.url('/Job'))
  expect(await jobsCalled('Fleeting')).toEqual([])
})
