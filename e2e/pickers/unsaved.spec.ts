import { expect } from '@playwright/test'
import { control, save, visit } from '../fields/form'
import { choose, expectOffered, openSection, picker, testOn } from './picking'

const plans = testOn(
  'plans',
  `
  INSERT INTO "Project" (id, name) VALUES (1, 'Barn'), (2, 'Mill');
  INSERT INTO "Category" (id, name, "projectId") VALUES (1, 'Shared', NULL), (2, 'Hay', 1), (3, 'Flour', 2);
  INSERT INTO "Plan" (id, name, "projectId") VALUES (1, 'Spring', 1);
  INSERT INTO "Section" (id, "planId", position, title) VALUES (1, 1, 1, 'March');
  INSERT INTO "Group" (id, "sectionId", position, name) VALUES (1, 1, 1, 'Stock');
  INSERT INTO "Item" (id, "groupId", name) VALUES (1, 1, 'Sack');
  `,
)

plans('a nested picker follows a pick, not yet saved, at the top of the form', async ({ page, app }) => {
  await visit(page, '/Plan/1')
  await choose(picker(page, 'Project'), 'Mill')
  await picker(page, 'Category, row 1').click()
  await expectOffered(page, ['Flour', 'Shared'])
  await page.keyboard.press('Enter')
  await save(page)
  expect(await app.sql('SELECT "categoryId" FROM "Item"')).toEqual([{ categoryId: 3 }])
})

const shapes = testOn('shapes', '')

shapes("a picker offers the form's own new rows", async ({ page, app }) => {
  await visit(page, '/Customer/new')
  await control(page, 'Name').fill('Ada')
  await openSection(page, 'Addresses')
  for (const street of ['Quay 1', 'Hill 2']) {
    await page.getByRole('button', { name: 'Add address' }).click()
    await page
      .getByLabel(/^Street/)
      .last()
      .fill(street)
  }
  await choose(picker(page, 'Current address'), 'Hill 2')
  await save(page)
  expect(
    await app.sql('SELECT street FROM "Customer" JOIN "Address" a ON a.id = "currentAddressId"'),
  ).toEqual([{ street: 'Hill 2' }])
})
