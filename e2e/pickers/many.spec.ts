import { expect } from '@playwright/test'
import { save, visit } from '../fields/form'
import { choose, expectOffered, openSection, option, picker, testOn } from './picking'

const test = testOn(
  'networks',
  `
  INSERT INTO "Post" (id, title) VALUES (1, 'Hello'), (2, 'Again');
  INSERT INTO "Topic" (id, name) VALUES (1, 'Jazz'), (2, 'Jive'), (3, 'Soul'), (4, 'Tango');
  INSERT INTO "_PostToTopic" VALUES (1, 3);
  INSERT INTO "Person" (id, name) VALUES (1, 'Ada'), (2, 'Bram');
  INSERT INTO "Account" (id, name) VALUES (1, 'North'), (2, 'South');
  INSERT INTO "Product" ("accountId", code, name) VALUES (1, 'p', 'Sledge'), (2, 'p', 'Parasol');
  INSERT INTO "Tag" ("accountId", code, name) VALUES (1, 't', 'Cold'), (2, 't', 'Hot');
  `,
)

test('several rows are picked from one list, which stays open', async ({ page, app }) => {
  await visit(page, '/Post/1')
  await openSection(page, 'Topics')
  await picker(page, 'Add topics').fill('j')
  await option(page, 'Jazz').click()
  await expectOffered(page, ['Jive'])
  await page.keyboard.press('Enter')
  await page.keyboard.press('Backspace')
  await expectOffered(page, ['Tango'])
  await page.keyboard.press('Escape')
  await page.getByRole('button', { name: 'Remove Soul' }).click()
  await save(page)
  expect(await app.sql('SELECT "B" FROM "_PostToTopic" WHERE "A" = 1 ORDER BY 1')).toEqual([
    { B: 1 },
    { B: 2 },
  ])
})

test('a many-to-many is edited from its other side', async ({ page, app }) => {
  await visit(page, '/Topic/4')
  await openSection(page, 'Posts')
  await choose(picker(page, 'Add posts'), 'Again')
  await page.keyboard.press('Escape')
  await save(page)
  expect(await app.sql('SELECT "A" FROM "_PostToTopic" WHERE "B" = 4')).toEqual([{ A: 2 }])
})

test("a person's new child has that person as a parent", async ({ page }) => {
  await visit(page, '/Person/1')
  await openSection(page, 'Children')
  await choose(page.getByRole('region', { name: 'Children' }).getByRole('combobox'), 'Bram')
  await page.keyboard.press('Escape')
  await save(page)
  await visit(page, '/Person/2')
  await openSection(page, 'Parents')
  await expect(page.getByRole('region', { name: 'Parents' }).getByRole('link')).toHaveText(['Ada'])
})

test('once one side fixes a shared column, the other offers only rows that agree', async ({ page, app }) => {
  await visit(page, '/ProductTag/new')
  await choose(picker(page, 'Product'), 'Parasol')
  await picker(page, 'Tag').click()
  await expectOffered(page, ['Hot'])
  await page.keyboard.press('Enter')
  await save(page)
  expect(await app.sql('SELECT * FROM "ProductTag"')).toEqual([
    { accountId: 2, productCode: 'p', tagCode: 't' },
  ])
})
