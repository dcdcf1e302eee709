import { expect, test } from '@playwright/test'
import {
  button,
  field,
  group,
  editInline,
  pick,
  save,
  saveBar,
  section,
  served,
  submit,
  typeCells,
} from './driver'

const app = served({
  fixture: 'plans',
  config: {
    entities: {
      Plan: { relations: { sections: { position: 'position', as: 'cards' } } },
      Section: { relations: { groups: { position: 'position', as: 'table' } } },
      Task: { relations: { subtasks: { as: 'cards' } } },
      Poll: { relations: { options: { min: 2, max: 4 } } },
    },
  },
})

test('a new parent is stored with new children, even ones keyed by it or left at their defaults', async ({
  page,
}) => {
  await app.open(page, '/Plan/new')
  await field(page, 'Name').fill('Fresh')
  const settings = section(page, 'Settings')
  await button(settings, 'Add setting').click()
  await typeCells(page, 'colour\tgreen')
  await expect(settings.getByRole('columnheader', { name: 'Plan' })).toHaveCount(0)
  await button(page, 'Add reminder').click()
  await save(page)

  const [id] = await app.rows(`SELECT id FROM Plan WHERE name = 'Fresh'`)
  await expect(page).toHaveURL(app.url(`/Plan/${id}`))
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Fresh')
  expect(await app.rows(`SELECT name, value FROM Setting WHERE planId = ${id}`)).toEqual(['colour green'])
  expect(await app.rows(`SELECT days, sent FROM Reminder WHERE planId = ${id}`)).toEqual(['7 0'])
})

test('four levels are created in one save, and then added to, edited and pruned in another', async ({
  page,
}) => {
  const tree = () =>
    app.rows(`SELECT s.title, g.name g, i.name i FROM Plan p JOIN Section s ON s.planId = p.id
      LEFT JOIN "Group" g ON g.sectionId = s.id LEFT JOIN Item i ON i.groupId = g.id
      WHERE p.name = 'Deep' ORDER BY s.position, g.position, i.id`)
  const add = async (scope: Parameters<typeof button>[0], name: string, text: string) => {
    await button(scope, name).click()
    await page.keyboard.type(text)
  }
  await app.open(page, '/Plan/new')
  await field(page, 'Name').fill('Deep')
  const first = group(page, 'Section 1')
  await add(page, 'Add section', 'S1')
  await add(first, 'Add group', 'G1')
  await button(first, 'Details of row 1').click()
  await add(first, 'Add item', 'I1')
  await add(first, 'Add item', 'I2')
  await add(first, 'Add group', 'G2')
  await add(page, 'Add section', 'S2')
  await save(page)
  expect(await tree()).toEqual(['S1 G1 I1', 'S1 G1 I2', 'S1 G2 null', 'S2 null null'])

  const items = section(first, 'Items')
  await field(first, 'Title').fill('S1*')
  await field(first, 'Name, row 1').fill('G1*')
  await field(items, 'Name, row 2').fill('I2*')
  await button(items, 'Delete row 1').click()
  await add(items, 'Add item', 'I3')
  await button(first, 'Delete row 2').last().click()
  await add(first, 'Add group', 'G3')
  await add(group(page, 'Section 2'), 'Add group', 'Dropped with its section')
  await button(page, 'Delete section 2').click()
  await add(page, 'Add section', 'S3')
  await save(page)
  expect(await tree()).toEqual(['S1* G1* I2*', 'S1* G1* I3', 'S1* G3 null', 'S3 null null'])
  expect(await app.rows(`SELECT id FROM "Group" WHERE name LIKE 'Dropped%'`)).toEqual([])
})

test('rows of a model inside itself each land under their own parent', async ({ page }) => {
  await app.open(page, '/Task/new')
  await field(page, 'Title').fill('root')
  const add = () => button(page, 'Add task')
  for (const [title, adder] of [
    ['a', add().last()],
    ['a1', add().first()],
    ['a11', add().first()],
    ['b', add().last()],
  ] as const) {
    await adder.click()
    await page.keyboard.type(title)
  }
  await save(page)
  expect(
    await app.rows('SELECT c.title, p.title parent FROM Task c JOIN Task p ON p.id = c.parentId ORDER BY 1'),
  ).toEqual(['a root', 'a1 a', 'a11 a1', 'b root'])
})

test('rows keep their identity over saves without a reload', async ({ page }) => {
  await app.script(`INSERT INTO Plan (id, name) VALUES (100, 'Identity');
    INSERT INTO Reminder (id, planId, days) VALUES (101, 100, 1), (102, 100, 2)`)
  const stored = () => app.rows('SELECT id, days FROM Reminder WHERE planId = 100 ORDER BY id')
  await app.open(page, '/Plan/100')
  await button(page, 'Add reminder').click()
  await button(page, 'Add reminder').click()
  await button(page, 'Delete row 1').click()
  await save(page)
  expect(await stored()).toEqual(['102 2', '103 7', '104 7'])

  await submit(page)
  await expect(page.getByText('Nothing has changed')).toBeVisible()
  await field(page, 'Days, row 3').fill('9')
  await save(page)
  expect(await stored()).toEqual(['102 2', '103 7', '104 9'])
})

test('removal says whether it deletes or unlinks, and can be undone; a link says what moves', async ({
  page,
}) => {
  await app.script(`INSERT INTO Plan (id, name) VALUES (200, 'Here'), (201, 'Elsewhere');
    INSERT INTO Reminder (id, planId) VALUES (200, 200);
    INSERT INTO Review (id, title, planId) VALUES (200, 'Bound', 200);
    INSERT INTO Member (id, name, planId) VALUES (200, 'Ada', 200), (201, 'Grace', 201)`)
  await app.open(page, '/Plan/200')
  await button(section(page, 'Reminders'), 'Delete row 1').click()
  await expect(saveBar(page)).toContainText('1 reminder deleted')
  await button(page, 'Undo').click()
  await expect(saveBar(page)).toContainText('No unsaved changes')

  await editInline(page, 'Reviews')
  const bound = button(section(page, 'Reviews'), 'Remove row 1')
  await expect(bound).toHaveAttribute('title', /needs its plan/)
  await expect(section(page, 'Reviews').getByRole('link', { name: 'Open row 1' })).toHaveAttribute(
    'href',
    '/Review/200',
  )

  await editInline(page, 'Members')
  await button(section(page, 'Members'), 'Unlink row 1').click()
  await pick(field(page, 'Link existing members'), 'Grace')
  await expect(page.getByText('Will move from Elsewhere')).toBeVisible()
  await save(page)
  expect(await app.rows('SELECT name, planId FROM Member WHERE id >= 200')).toEqual(['Ada null', 'Grace 200'])
  expect(await app.rows('SELECT id FROM Reminder WHERE planId = 200')).toEqual(['200'])
  await expect(field(section(page, 'Members'), 'Name, row 1')).toHaveValue('Grace')
})

test('rows are reordered by drag and by keyboard, while swapping and reusing unique values', async ({
  page,
}) => {
  await app.script(`INSERT INTO Plan (id, name) VALUES (300, 'Order');
    INSERT INTO Section (id, planId, position, title) VALUES (301, 300, 1, 'A'), (302, 300, 2, 'B'), (303, 300, 3, 'C');
    INSERT INTO "Group" (id, sectionId, position, name) VALUES (301, 301, 1, 'x'), (302, 301, 2, 'y'), (303, 301, 3, 'z')`)
  await app.open(page, '/Plan/300')
  await button(page, 'Move row 3').hover()
  await page.mouse.down()
  const top = await button(page, 'Move row 1').evaluate((handle) => handle.getBoundingClientRect().toJSON())
  await page.mouse.move(top.x + 8, top.y + 10, { steps: 6 })
  await page.mouse.up()
  await expect(field(page, 'Name, row 1')).toHaveValue('z')

  await field(group(page, 'Section 1'), 'Title').fill('B')
  await field(group(page, 'Section 2'), 'Title').fill('A')
  await button(page, 'Delete section 3').press('Enter')
  await button(page, 'Add section').press('Enter')
  await page.keyboard.type('C')
  await button(page, 'Move section 4').press('Home')
  await page.keyboard.press('ArrowDown')
  await expect(button(page, 'Move section 2')).toBeFocused()
  await save(page)
  expect(await app.rows('SELECT id, title FROM Section WHERE planId = 300 ORDER BY position')).toEqual([
    '301 B',
    '304 C',
    '302 A',
  ])
  expect(await app.rows('SELECT name FROM "Group" WHERE sectionId = 301 ORDER BY position')).toEqual([
    'z',
    'x',
    'y',
  ])
})

test('a duplicate among new siblings is shown on the duplicate', async ({ page }) => {
  await app.open(page, '/Plan/new')
  await field(page, 'Name').fill('Twins')
  await button(page, 'Add setting').click()
  await typeCells(page, 'size\t1\nsize\t2')
  await submit(page)
  await expect(field(page, 'Name, row 2')).toBeFocused()
  await expect(field(page, 'Name, row 2')).toHaveAccessibleDescription('Another row has the same name.')
  await expect(field(page, 'Name, row 1')).not.toHaveAttribute('aria-invalid', 'true')
  expect(await app.rows(`SELECT id FROM Plan WHERE name = 'Twins'`)).toEqual([])
})

test('the least and the most rows hold', async ({ page }) => {
  await app.open(page, '/Poll/new')
  await field(page, 'Title').fill('Lunch')
  await button(page, 'Add poll option').click()
  await page.keyboard.type('Soup')
  await submit(page)
  await expect(page.getByText('There must be at least 2 poll options.')).toBeVisible()
  await field(page, 'Name, row 1').press('Enter')
  await page.keyboard.type('Pie\nRice\nFish\n')
  await expect(button(page, 'Add poll option')).toBeDisabled()
  await save(page)
  expect(await app.rows('SELECT name FROM PollOption ORDER BY id')).toEqual(['Soup', 'Pie', 'Rice', 'Fish'])
})

test('a row that has meanwhile moved to another parent is refused, at that row', async ({ page }) => {
  await app.script(`INSERT INTO Plan (id, name) VALUES (400, 'Mine'), (401, 'Theirs');
    INSERT INTO Reminder (id, planId, days) VALUES (400, 400, 1)`)
  await app.open(page, '/Plan/400')
  await app.script('UPDATE Reminder SET planId = 401 WHERE id = 400')
  await field(page, 'Days, row 1').fill('5')
  await submit(page)
  await button(page, 'Back to the form').click()
  await expect(saveBar(page)).toContainText('1 problem')
  await expect(group(section(page, 'Reminders'), 'Details of row 1')).not.toBeEmpty()
  await expect(field(page, 'Days, row 1')).toHaveValue('5')
  expect(await app.rows('SELECT planId, days FROM Reminder WHERE id = 400')).toEqual(['401 1'])
})
