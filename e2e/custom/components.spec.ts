import { expect, test, type Page } from '@playwright/test'
import { button, field, save, saveBar, section, served, submit } from '@/e2e/form/driver'

const app = served({ fixture: 'custom', setup: `INSERT INTO Maker VALUES (1, 'Acme', NULL)` })

async function open(page: Page, id: number) {
  await app.script(`INSERT INTO Crate VALUES (${id}, 'Crate ${id}', 'ab', 2, NULL);
    INSERT INTO Item VALUES (${id}, ${id}, 'First', 'cd'), (${id + 1}, ${id}, 'Second', NULL)`)
  await app.open(page, `/Crate/${id}`)
  await expect(field(page, 'Code')).toHaveCSS('letter-spacing', '3px')
}
const crate = (id: number) => app.rows(`SELECT name, code, stars FROM Crate WHERE id = ${id}`)

test('inputs edit a record, its inline rows and a row in a dialog, and write only what was edited', async ({
  page,
}) => {
  await open(page, 10)
  await expect(saveBar(page)).toContainText('No unsaved changes')
  await field(page, 'Name').fill('Entered')
  await field(page, 'Name').press('Enter')
  await expect.poll(() => crate(10)).toEqual(['Entered ab 2'])
  await expect(saveBar(page)).toContainText('No unsaved changes')

  await button(page.getByRole('group', { name: 'Stars' }), '3 stars').click()
  await field(page, 'Code, row 1').press('ArrowDown')
  await page.keyboard.type('ef')
  await field(page, 'Maker').fill('Bolt')
  await page.getByRole('option', { name: /Bolt/ }).click()
  const dialog = page.getByRole('dialog')
  await field(dialog, 'Code').fill('gh')
  await dialog
    .getByRole('button')
    .filter({ hasText: /^(Add|Done|Create)/ })
    .last()
    .click()
  expect(await crate(10)).toEqual(['Entered ab 2'])
  await save(page)
  expect(await crate(10)).toEqual(['Entered ab 3'])
  expect(await app.rows('SELECT code FROM Item WHERE crateId = 10')).toEqual(['cd', 'EF'])
  expect(await app.rows('SELECT name, code FROM Maker WHERE id > 1')).toEqual(['Bolt GH'])
})

test('an input follows a draft and a conflict', async ({ page }) => {
  await open(page, 20)
  page.on('dialog', (dialog) => dialog.accept())
  await field(page, 'Code').fill('mine')
  await app.open(page, '/Crate/20')
  await expect(field(page, 'Code')).toHaveValue('MINE')
  await app.script(`UPDATE Crate SET code = 'theirs' WHERE id = 20`)
  await submit(page)
  await page.getByRole('radio', { name: 'Theirs theirs' }).check()
  await button(page.getByRole('dialog'), 'Save').click()
  await expect(field(page, 'Code')).toHaveValue('theirs')
  await expect(saveBar(page)).toContainText('No unsaved changes')
  expect(await crate(20)).toEqual(['Crate 20 theirs 2'])
})

test('one that throws, or gives no wire value, says so in its place and loses nothing', async ({ page }) => {
  await open(page, 30)
  await field(page, 'Name').fill('Kept')
  await field(page, 'Code').fill('boom')
  await expect(page.getByText('CodeInput failed: No such code')).toBeVisible()
  await expect(field(page, 'Code')).toHaveValue('BOOM')
  await field(page, 'Code, row 1').fill('nan')
  await expect(page.getByText('It gave NaN for code')).toBeVisible()
  await expect(field(page, 'Code, row 1')).toHaveValue('cd')
  await save(page)
  expect(await crate(30)).toEqual(['Kept BOOM 2'])

  await page.goto(app.url('/Crate?q=Kept'))
  await expect(
    page.getByRole('cell').filter({ has: page.getByRole('img', { name: /CodeCell failed/ }) }),
  ).toHaveText('BOOM')
  await page.goto(app.url('/-/pages/broken'))
  await expect(page.getByText('Broken failed: Out of order')).toBeVisible()
})

test('without its script the form still works, and takes it up later', async ({ page }) => {
  await page.route('**/api/ui/*.js', (route) => route.abort())
  await app.open(page, '/Maker/1')
  await expect(page.getByText('could not be loaded')).toBeVisible()
  await field(page, 'Code').fill('typed')
  await page.unrouteAll()
  await button(page, 'Try again').click()
  await expect(field(page, 'Code')).toHaveCSS('letter-spacing', '3px')
  expect(await save(page)).toMatchObject({ values: { code: 'typed' } })
})

test('a cell shows in a list, whose editor has the input', async ({ page }) => {
  await app.script(`INSERT INTO Crate VALUES (40, 'Listed', 'ab', 2, NULL)`)
  await page.goto(app.url('/Crate?q=Listed'))
  await page.getByText('Listed is [ab]').hover()
  await page.getByRole('button', { name: /Edit code/i }).click()
  await expect(field(page.getByRole('dialog'), 'Code')).toBeFocused()
  await field(page.getByRole('dialog'), 'Code').fill('xy')
  await page.keyboard.press('Enter')
  await expect(page.getByText('Listed is [XY]')).toBeVisible()
  expect(await crate(40)).toEqual(['Listed XY 2'])
})

test('a panel reads, edits and saves the form', async ({ page }) => {
  await open(page, 50)
  const panel = section(page, 'Summary')
  await button(panel, 'Rename').click()
  await expect(panel).toContainText('Typed Renamed, stored Crate 50, dirty')
  await expect(field(page, 'Name')).toHaveValue('Renamed')
  await button(panel, 'Store').click()
  await expect(panel).toContainText('Typed Renamed, stored Renamed, clean')
  expect(await crate(50)).toEqual(['Renamed ab 2'])
})

test('pages and widgets show to those with access, and other screens fetch none of it', async ({ page }) => {
  const fetched: string[] = []
  page.on('request', (request) => request.url().includes('/api/ui/') && fetched.push(request.url()))
  await page.goto(app.url('/Maker'))
  await expect(page.getByRole('navigation', { name: 'Custom pages' }).getByRole('link')).toHaveText([
    'Stock report',
    'Broken',
  ])
  await page.waitForFunction(() => Object.keys(document.querySelector('main header')).length > 0)
  await page.getByRole('button', { name: /Go to/ }).click()
  await page.getByRole('combobox', { name: /Find/ }).fill('stock')
  expect(fetched).toEqual([])
  await page.getByRole('option', { name: 'Stock report' }).click()
  await page.getByRole('link', { name: 'Makers: Acme' }).click()
  await expect(page).toHaveURL(app.url('/Maker'))
  expect((await page.request.get(app.url('/-/pages/closed'))).status()).toBe(404)

  await page.goto(app.url('/'))
  await expect(section(page, 'Tally')).toContainText('Makers: Acme')
  await expect(section(page, 'Broken')).toContainText('Out of order')
})

test('typing goes on in the input that replaces a broken one', async ({ page }) => {
  await open(page, 60)
  for (const label of ['Code', 'Code, row 2']) {
    await field(page, label).fill('boo')
    await page.keyboard.type('m town')
    await expect(field(page, label)).toBeFocused()
  }
  await save(page)
  expect(await crate(60)).toEqual(['Crate 60 BOOM town 2'])
  expect(await app.rows('SELECT code FROM Item WHERE id = 61')).toEqual(['BOOM town'])
})

test('a bare input looks built in, and a save by keyboard takes what it reports on blur', async ({
  page,
}) => {
  await app.script(`INSERT INTO Shelf VALUES (1, NULL); INSERT INTO Slot VALUES (1, 1, 'Top', NULL)`)
  await app.open(page, '/Shelf/1')
  await expect(page.locator('[data-custom-input]')).toHaveCount(2)
  await expect(field(page, 'Note')).toHaveCSS('border-top-width', '1px')
  for (const name of ['height', 'padding-left', 'border-top-width', 'background-color']) {
    const builtIn = await field(page, 'Name, row 1').evaluate(
      (input, asked) => getComputedStyle(input).getPropertyValue(asked),
      name,
    )
    await expect(field(page, 'Note, row 1')).toHaveCSS(name, builtIn)
  }
  for (const [label, table, key, expected] of [
    ['Note', 'Shelf', 'ControlOrMeta+s', 'a'],
    ['Note', 'Shelf', 'Enter', 'b'],
    ['Note, row 1', 'Slot', 'ControlOrMeta+s', 'c'],
  ]) {
    await field(page, label).fill(expected)
    await page.keyboard.press(key)
    await expect.poll(() => app.rows(`SELECT note FROM ${table}`)).toEqual([expected])
    await expect(saveBar(page)).toContainText('No unsaved changes')
    await expect(field(page, label)).toBeFocused()
  }
})
