import { expect, test } from '@playwright/test'
import { button, field, group, paste, save, saveBar, section, series, served, submit } from './driver'

const app = served({
  fixture: 'plans',
  config: {
    entities: {
      Plan: { relations: { sections: { position: 'position', as: 'table' } } },
      Section: { relations: { groups: { position: 'position', as: 'table' } } },
    },
  },
})

const seedSections = (plan: number, count: number) =>
  app.script(`INSERT INTO Plan (id, name) VALUES (${plan}, 'Large');
    INSERT INTO Section (id, planId, position, title) ${series(count, `${plan} + n, ${plan}, n, 'Part ' || n`)}`)

test('thousands of rows come in pages, edits survive paging and search, and only they are sent', async ({
  page,
}) => {
  await seedSections(10000, 2000)
  await app.open(page, '/Plan/10000')
  const sections = section(page, 'Sections')
  await expect(sections.getByRole('textbox')).toHaveCount(50)
  await field(page, 'Title, row 2').fill('Second')
  await button(sections, 'Next page').click()
  await field(page, 'Title, row 77').fill('Later')
  await sections.getByRole('searchbox').fill('Part 1999')
  await expect(sections.getByRole('textbox')).toHaveCount(1)
  await field(page, 'Title, row 1').fill('Found')
  await sections.getByRole('searchbox').fill('')
  await expect(field(page, 'Title, row 2')).toHaveValue('Second')
  await button(sections, 'Next page').click()
  await expect(field(page, 'Title, row 77')).toHaveValue('Later')

  const requests: string[] = []
  page.on('request', (request) => requests.push(request.url()))
  await button(page, 'Add section').click()
  await page.keyboard.type('Last')
  expect(requests).toEqual([])

  const { relations } = await save(page)
  expect(relations.sections.update.map(({ key }: { key: string }) => key)).toEqual([
    '10002',
    '10077',
    '11999',
  ])
  expect(relations.sections.order).toBeUndefined()
  expect(
    await app.rows(
      `SELECT position, title FROM Section WHERE planId = 10000 AND title NOT LIKE 'Part%' ORDER BY 1`,
    ),
  ).toEqual(['2 Second', '77 Later', '1999 Found', '2001 Last'])
  await expect(field(page, 'Title, row 77')).toHaveValue('Later')
  await field(page, 'Title, row 2001').fill('Very last')
  await save(page)
  expect(await app.rows('SELECT title FROM Section WHERE planId = 10000 AND position > 2000')).toEqual([
    'Very last',
  ])
})

test('a bad value two levels down, on another page, takes the focus and loses nothing', async ({ page }) => {
  await seedSections(20000, 1)
  await app.script(`INSERT INTO "Group" (id, sectionId, position, name) VALUES (1, 20001, 1, 'Only');
    INSERT INTO Item (id, groupId, name, code) ${series(120, `n, 1, 'Item ' || n, 'C' || n`)}`)
  await app.open(page, '/Plan/20000')
  await field(page, 'Name').fill('Renamed')
  await button(page, 'Details of row 1').click()
  await button(section(page, 'Groups'), 'Details of row 1').click()
  const items = section(page, 'Items')
  const hide = async () => {
    await button(items, 'Next page').click()
    await expect(field(items, 'Name, row 51')).toBeVisible()
    await section(page, 'Sections').getByRole('heading').first().click()
  }

  await field(items, 'Quantity, row 37').fill('many')
  await hide()
  await submit(page)
  await expect(field(items, 'Quantity, row 37')).toBeFocused()
  await expect(field(items, 'Quantity, row 37')).toHaveValue('many')

  await page.keyboard.type('3')
  await field(items, 'Code, row 37').fill('C120')
  await hide()
  await submit(page)
  await expect(field(items, 'Code, row 37')).toBeFocused()
  await expect(field(items, 'Code, row 37')).toHaveAttribute('aria-invalid', 'true')
  expect(await app.rows('SELECT name FROM Plan WHERE id = 20000')).toEqual(['Large'])

  await page.keyboard.type('Free')
  await save(page)
  expect(await app.rows('SELECT quantity, code FROM Item WHERE id = 37')).toEqual(['3 Free'])
  expect(await app.rows('SELECT name FROM Plan WHERE id = 20000')).toEqual(['Renamed'])
})

test('keys move a row, and the focus, over the edge of what is loaded', async ({ page }) => {
  await seedSections(30000, 160)
  await app.open(page, '/Plan/30000')
  await field(page, 'Title, row 50').press('Alt+Shift+ArrowDown')
  await expect(field(page, 'Title, row 51')).toBeFocused()
  await expect(field(page, 'Title, row 51')).toHaveValue('Part 50')
  await field(page, 'Title, row 100').press('Enter')
  await expect(field(page, 'Title, row 101')).toBeFocused()
  const { relations } = await save(page)
  expect(relations.sections).toEqual({ order: ['30051', '30050'] })
  expect(
    await app.rows(
      'SELECT title FROM Section WHERE planId = 30000 AND position BETWEEN 49 AND 52 ORDER BY position',
    ),
  ).toEqual(['Part 49', 'Part 51', 'Part 50', 'Part 52'])
})

test('a block pasted past the loaded rows fills the rest before it adds any', async ({ page }) => {
  await seedSections(40000, 60)
  await app.open(page, '/Plan/40000')
  await paste(field(page, 'Title, row 50'), Array.from({ length: 13 }, (_, at) => `Pasted ${at}`).join('\n'))
  await expect(saveBar(page)).toContainText('11 sections changed · 2 sections added')
  await save(page)
  expect(
    await app.rows(
      `SELECT count(*), min(position), max(position) FROM Section WHERE planId = 40000 AND title LIKE 'Pasted%'`,
    ),
  ).toEqual(['13 50 62'])
  await expect(group(page, 'Pages of sections')).toContainText('of 62')
})
