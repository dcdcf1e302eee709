import { expect, test } from '@playwright/test'
import { serveFixture } from '@/e2e/support'

let app
test.beforeAll(async () => {
  app = await serveFixture({ fixture: 'shop' })
})
test.afterAll(() => app.close())

const create = async (entity, values, relations?) =>
  (await app.api('POST', `/api/data/${entity}`, { values, relations })).body.key
const patch = (entity, key, values) => app.api('PATCH', `/api/data/${entity}/${key}`, { values })
const stored = (entity, key, ...select) => app.db.findMany(entity, { select, where: { id: Number(key) } })

async function openRecord(page, address) {
  await page.goto(app.baseUrl + address)
  await page.locator('form[data-ready]').waitFor()
}

test('a record shows its changes, and an undo brings the form up to date', async ({ page }) => {
  const [well, spring] = [
    await create('Source', { name: 'Well' }),
    await create('Source', { name: '<b>Spring</b>' }),
  ]
  const key = await create('Sample', { name: 'Jar', sourceId: Number(well) })
  await patch('Sample', key, { name: 'Flask', sourceId: Number(spring) })
  await openRecord(page, `/Sample/${key}`)
  await page.getByRole('button', { name: 'History' }).click()
  const entry = page.getByRole('article', { name: 'Local user changed sample “Flask”' })
  await expect(entry.getByRole('deletion')).toHaveText(['Jar', 'Well'])
  await expect(entry.getByRole('insertion')).toHaveText(['Flask', '<b>Spring</b>'])
  await entry.getByRole('button', { name: 'Undo' }).click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Undo' }).click()
  await expect(page.getByRole('textbox', { name: 'Name' })).toHaveValue('Jar')
  expect(await stored('Sample', key, 'name', 'sourceId')).toEqual([{ name: 'Jar', sourceId: Number(well) }])
})

test('an undo asks before it discards what is typed, and leaves a record that it deletes', async ({
  page,
}) => {
  const key = await create('Source', { name: 'Brook' })
  await openRecord(page, `/Source/${key}`)
  await page.getByRole('textbox', { name: 'Name' }).fill('Typed')
  await page.getByRole('button', { name: 'History' }).click()
  await page.getByRole('button', { name: 'Undo' }).click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Undo' }).click()
  expect(await stored('Source', key, 'name')).toHaveLength(1)
  await page.getByRole('button', { name: 'Discard changes' }).click()
  await expect(page).toHaveURL(`${app.baseUrl}/Source`)
  expect(await stored('Source', key, 'name')).toEqual([])
})

test('the toast after a delete undoes it, children and all', async ({ page }) => {
  const key = await create(
    'Invoice',
    { title: 'March' },
    { lines: { create: [{ values: { name: 'Rent' } }] } },
  )
  await openRecord(page, `/Invoice/${key}`)
  await page.getByRole('button', { name: 'Delete', exact: true }).click()
  const dialog = page.getByRole('alertdialog')
  await expect(dialog).toContainText('You can undo this afterwards')
  await dialog.getByRole('checkbox').check()
  await dialog.getByRole('button', { name: 'Delete' }).click()
  await expect(page).toHaveURL(`${app.baseUrl}/Invoice`)
  await page.getByRole('button', { name: 'Undo' }).click()
  await expect(page.getByRole('link', { name: 'March' })).toBeVisible()
  expect(await app.db.count('InvoiceLine', { invoiceId: Number(key), name: 'Rent' })).toBe(1)
})

test('a delete that would lose a secret says so beforehand', async ({ page }) => {
  await openRecord(page, `/Employee/${await create('Employee', { name: 'Cy', passwordHash: 'hush' })}`)
  await page.getByRole('button', { name: 'Delete', exact: true }).click()
  await expect(page.getByRole('alertdialog')).toContainText(
    /This cannot be undone.*password hash is a secret/,
  )
})

test('the activity feed filters, pages, and says why an entry cannot be undone', async ({ page }) => {
  const key = await create('Country', { name: 'Name 0' })
  for (let at = 1; at <= 21; at++) await patch('Country', key, { name: `Name ${at}` })
  await create('Label', { name: 'Elsewhere' })
  await openRecord(page, `/Country/${key}`)
  await page.getByRole('link', { name: 'Activity' }).click()
  const entries = page.getByRole('article')
  await expect(entries.first()).toContainText('created label “Elsewhere”')
  await page.getByLabel('Entity', { exact: true }).selectOption('Countries')
  await expect(entries.first()).toContainText('Name 21')
  await page.getByRole('button', { name: 'Show older' }).click()
  await expect(entries).toHaveCount(22)
  await entries.nth(2).getByRole('button', { name: 'Undo' }).click()
  await expect(page.getByRole('alertdialog')).toContainText(
    'The name of country “Name 19” has been changed since.',
  )
  await page.getByRole('button', { name: 'Cancel' }).click()
  await entries.first().getByRole('button', { name: 'Undo' }).click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Undo' }).click()
  await expect(entries.nth(1).getByRole('link', { name: 'Undone' })).toBeVisible()
  expect(await stored('Country', key, 'name')).toEqual([{ name: 'Name 20' }])
})
