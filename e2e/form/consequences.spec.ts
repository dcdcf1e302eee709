import { expect, test, type Page } from '@playwright/test'
import { button, field, saveBar, section, served, submit } from './driver'
import { config, ddl, question, rows, schemaText, select } from './league'

const app = served({ schemaText, config, ddl })
test.beforeEach(() => app.script(rows))

const alsoDeletes = (page: Page) => question(page, /also deletes/)
const teams = () => app.rows('SELECT name FROM Team ORDER BY id')
const saved = (page: Page) => expect(saveBar(page)).toContainText('No unsaved changes')

async function removeReds(page: Page, { inSight = false } = {}) {
  await app.open(page, '/Club/1')
  if (inSight) {
    await button(page, 'Details of row 1').first().click()
    await expect(field(section(page, 'Players'), 'Name, row 3')).toHaveValue('Player 3')
  }
  await button(page, 'Delete row 1').first().click()
}

test('a save that deletes rows out of sight asks with the counts, and Cancel keeps the form', async ({
  page,
}) => {
  await app.script(`INSERT INTO Badge VALUES (1, 'Gold'), (2, 'Tin')`)
  await removeReds(page)
  await field(page, 'Name').fill('Oslo FC')
  await submit(page)
  await expect(alsoDeletes(page)).toContainText(/5 other rows.*3 players.*2 rows of the table Badge/)
  await button(alsoDeletes(page), 'Cancel').click()
  await expect(field(page, 'Name')).toHaveValue('Oslo FC')
  expect(await teams()).toEqual(['Reds', 'Blues', 'Greens'])

  await submit(page)
  await button(page, 'Save anyway').click()
  await saved(page)
  expect(await teams()).toEqual(['Blues', 'Greens'])
  await page.getByRole('button', { name: 'History' }).click()
  await expect(page.getByRole('article').first()).toContainText('2 rows of the table Badge')
})

test('rows that were in sight go with no question, unless another has come', async ({ page }) => {
  await removeReds(page, { inSight: true })
  await app.script(`INSERT INTO Player (id, teamId, name) VALUES (4, 1, 'Late')`)
  await submit(page)
  await expect(alsoDeletes(page)).toContainText('4 players')
  await button(alsoDeletes(page), 'Cancel').click()
  await app.script('DELETE FROM Player WHERE id = 4')
  await submit(page)
  await saved(page)
  expect(await teams()).toEqual(['Blues', 'Greens'])
})

test('what Review has said is not asked again', async ({ page }) => {
  await app.script(`INSERT INTO Badge VALUES (1, 'Gold')`)
  await removeReds(page)
  await button(page, 'Review').click()
  await expect(page.getByRole('dialog')).toContainText('1 row of the table Badge deleted')
  await button(page.getByRole('dialog'), 'Save').click()
  await saved(page)
  expect(await teams()).toEqual(['Blues', 'Greens'])
})

test('a save that cannot be undone asks first, and offers no Undo', async ({ page }) => {
  await app.script(`UPDATE Player SET password = 'hush' WHERE id = 2`)
  await removeReds(page, { inSight: true })
  await submit(page)
  await expect(alsoDeletes(page)).toContainText(/This cannot be undone.*secret/)
  await button(page, 'Save anyway').click()
  await expect(page.getByText('Club saved')).toBeVisible()
  await expect(button(page, 'Undo')).toBeHidden()
  await page.getByRole('button', { name: 'History' }).click()
  await expect(page.getByRole('article').first()).toContainText('This cannot be undone')
  await expect(button(page.getByRole('article').first(), 'Undo')).toBeHidden()
})

test('an agreed save whose reply was lost is not made twice', async ({ page }) => {
  await removeReds(page)
  await submit(page)
  await expect(alsoDeletes(page)).toBeVisible()
  await page.route('**/*&refs=1', (route) => route.fetch().then(() => route.abort()), { times: 1 })
  await button(page, 'Save anyway').click()
  await expect(saveBar(page)).toContainText('The save was not confirmed')
  await submit(page)
  await saved(page)
  expect(await teams()).toEqual(['Blues', 'Greens'])
})

test('an action that deletes more than it names asks first', async ({ page }) => {
  await app.open(page, '/Club/1')
  await button(page.locator('header'), 'Disband').click()
  await button(question(page, 'Disband'), 'Disband').click()
  await expect(alsoDeletes(page)).toContainText('3 players')
  expect(await teams()).toHaveLength(3)
  await button(page, 'Disband anyway').click()
  await expect.poll(teams).toEqual(['Blues', 'Greens'])
})

test('a delete warns of a trigger once', async ({ page }) => {
  await app.open(page, '/Pitch/1')
  await button(page.locator('header'), 'Delete').click()
  const dialog = question(page, /Delete pitch/)
  await expect(dialog).toContainText(/may have other effects.*trigger/)
  await expect(dialog).not.toContainText('No other record is affected')
  await button(dialog, 'Delete').click()
  await expect(page).toHaveURL(app.url('/Pitch'))
  expect(await app.rows('SELECT id FROM Pitch')).toEqual([])
})

test('a bulk delete counts rows of a table that is no entity, and asks again only if more have come', async ({
  page,
}) => {
  await app.script(`INSERT INTO Badge VALUES (1, 'Gold')`)
  await page.goto(app.url('/Player'))
  await select(page, 'Player 1', 'Player 2')
  await button(section(page, 'Selection'), 'Delete').click()
  const dialog = question(page, /Delete 2 players/)
  await expect(dialog).toContainText('1 row of the table Badge')
  await app.script(`INSERT INTO Badge VALUES (2, 'Tin')`)
  await button(dialog, 'Delete').click()
  await expect(alsoDeletes(page)).toContainText('2 rows of the table Badge')
  await button(page, 'Delete anyway').click()
  await expect.poll(() => app.rows('SELECT id FROM Player')).toEqual(['3'])
})
