import { expect, test } from '@playwright/test'
import { button, field, group, pick, save, section, served, submit } from './driver'

const app = served({ fixture: 'shapes' })

test('a row with a shared key is created with its parent, then replaced, then removed', async ({ page }) => {
  const profiles = () => app.rows('SELECT name, bio FROM Profile JOIN User ON id = userId')
  await app.open(page, '/User/new')
  await field(page, 'Name').fill('Ada')
  await button(page, 'Add profile').click()
  await page.keyboard.type('First')
  await save(page)
  expect(await profiles()).toEqual(['Ada First'])

  await button(page, 'Delete profile').click()
  await button(page, 'Add profile').click()
  await expect(field(page, 'Bio')).toHaveValue('')
  await page.keyboard.type('Second')
  await save(page)
  expect(await profiles()).toEqual(['Ada Second'])

  await button(page, 'Delete profile').click()
  await save(page)
  expect(await profiles()).toEqual([])
})

test('a one-to-one that is not owned is unlinked, and another linked in its place', async ({ page }) => {
  await app.script(
    `INSERT INTO User (id, name) VALUES (50, 'Bo'); INSERT INTO Locker VALUES (1, 'Old', 50), (2, 'Spare', NULL)`,
  )
  await app.open(page, '/User/50')
  await button(page, 'Unlink locker').click()
  await expect(button(page, 'Add locker')).toHaveCount(0)
  await field(page, 'Link an existing locker').click()
  await page.getByRole('option', { name: /Spare/ }).click()
  await save(page)
  expect(await app.rows('SELECT name, userId FROM Locker ORDER BY id')).toEqual(['Old null', 'Spare 50'])
  await expect(field(group(page, 'Locker'), 'Name')).toHaveValue('Spare')
})

test('one of two new children is picked as the current one, in the same save', async ({ page }) => {
  await app.open(page, '/Customer/new')
  await field(page, 'Name').fill('Cy')
  await button(page, 'Add address').click()
  await page.keyboard.type('Elm Row\nOak Lane')
  await pick(field(page, 'Current address'), 'Oak Lane')
  await save(page)
  expect(
    await app.rows(
      'SELECT street FROM Customer c JOIN Address a ON a.id = currentAddressId AND customerId = c.id',
    ),
  ).toEqual(['Oak Lane'])
  await expect(field(page, 'Current address')).toHaveValue('Oak Lane')
})

test('a discriminator decides which fields show and are required, and drops the others', async ({ page }) => {
  await app.script(`INSERT INTO Vehicle VALUES (1, 'Van', 'CAR', 5, NULL)`)
  await app.open(page, '/Vehicle/1')
  await expect(field(page, 'Payload')).toHaveCount(0)
  await field(page, 'Kind').selectOption({ label: 'Lorry' })
  await expect(field(page, 'Seats')).toHaveCount(0)
  await expect(page.getByText('Saving will drop what no longer applies: Seats.')).toBeVisible()
  await submit(page)
  await expect(field(page, 'Payload')).toBeFocused()
  await page.keyboard.type('900')
  await save(page)
  expect(await app.rows('SELECT kind, seats, payload FROM Vehicle')).toEqual(['LORRY null 900'])
})

test('a change of subtype swaps the sub-form, and warns of the row that it drops', async ({ page }) => {
  await app.script(`INSERT INTO Payment VALUES (1, 'Rent', 'CARD'); INSERT INTO Card VALUES (1, 'Di')`)
  await app.open(page, '/Payment/1')
  await expect(field(page, 'Holder')).toHaveValue('Di')
  await field(page, 'Kind').selectOption({ label: 'Transfer' })
  await expect(page.getByText('Saving will drop what no longer applies: Card.')).toBeVisible()
  await field(page, 'Bank').fill('Harbour')
  await save(page)
  expect(await app.rows('SELECT * FROM Card')).toEqual([])
  expect(await app.rows('SELECT * FROM Transfer')).toEqual(['1 Harbour'])
})

test('polymorphic children are edited under each owner, and go when it goes', async ({ page }) => {
  for (const entity of ['Article', 'Event']) {
    await app.open(page, `/${entity}/new`)
    await field(page, 'Title').fill(entity)
    await button(page, 'Add attachment').click()
    await page.keyboard.type('notes')
    await expect(section(page, 'Attachments').getByRole('columnheader')).toHaveText([
      'Row',
      'Name',
      'Actions',
    ])
    await button(page, 'Add picture').click()
    await page.keyboard.type('cover')
    await save(page)
  }
  expect(await app.rows('SELECT ownerType, ownerId FROM Attachment ORDER BY id')).toEqual([
    'Article 1',
    'event 1',
  ])

  await app.open(page, '/Article/1')
  await button(page, 'Delete').click()
  await page
    .getByRole('alertdialog')
    .getByRole('button', { name: /^Delete/ })
    .click()
  await expect(page).toHaveURL(app.url('/Article'))
  expect(await app.rows('SELECT ownerType FROM Attachment')).toEqual(['event'])
  expect(await app.rows('SELECT articleId, eventId FROM Picture')).toEqual(['null 1'])
})

test('a row made from a picker is stored with the form, and only while it is picked', async ({ page }) => {
  await app.open(page, '/Address/new')
  await field(page, 'Street').fill('Mill Road')
  const dialog = page.getByRole('dialog')
  const create = async (name: string) => {
    await field(page, 'Customer').fill(name)
    await page.getByRole('option', { name: /Create/ }).click()
  }
  await create('Cancelled')
  await button(dialog, 'Cancel').click()
  await create('Replaced')
  await button(dialog, 'Add customer').click()
  await create('Kept')
  await button(dialog, 'Add customer').click()
  await button(page, 'Edit the new customer').click()
  await field(dialog, 'Name').fill('')
  await page.keyboard.press('Escape')
  await submit(page)
  await expect(field(dialog, 'Name')).toBeFocused()
  await page.keyboard.type('Kept on\n')
  await save(page)
  expect(
    await app.rows(
      `SELECT name, street FROM Customer c LEFT JOIN Address ON customerId = c.id WHERE name <> 'Cy'`,
    ),
  ).toEqual(['Kept on Mill Road'])
})
