import { expect, test, type Page } from '@playwright/test'
import { button, field, save, served } from './driver'

const app = served({ fixture: 'keys' })

async function reopenEditAndDelete(page: Page, entity: string) {
  const names = () => app.rows(`SELECT name FROM "${entity}"`)
  await app.open(page, new URL(page.url()).pathname)
  await expect(field(page, 'Name')).toHaveValue('made')
  await field(page, 'Name').fill('edited')
  await save(page)
  expect(await names()).toEqual(['edited'])
  await button(page, 'Delete').click()
  await page
    .getByRole('alertdialog')
    .getByRole('button', { name: /^Delete/ })
    .click()
  await expect(page).toHaveURL(app.url(`/${entity}`))
  expect(await names()).toEqual([])
}

const records: [string, Record<string, string>][] = [
  ...['A/1 B', '..', 'new', 'Val2 ', '01581'].map((ID): [string, Record<string, string>] => ['Code', { ID }]),
  ['Pair', { First: 'a.b', Second: 'c~' }],
  ['Big', { ID: '9007199254740993' }],
  ['Reading', { Station: '4', 'Taken at': '2026-03-04 05:06' }],
  ['Subscriber', { Email: 'a+b@example.com' }],
  ['Draft', {}],
  ['api', {}],
  ['Schema', {}],
  ['New', {}],
]

for (const [entity, key] of records) {
  test(`${entity} keyed by ${JSON.stringify(key)} is created, opened, edited and deleted`, async ({
    page,
  }) => {
    await app.open(page, `/${entity}/new`)
    for (const [label, text] of Object.entries({ ...key, Name: 'made' })) await field(page, label).fill(text)
    await save(page)
    if (key.ID) expect(await app.rows(`SELECT CAST(id AS TEXT) FROM ${entity}`)).toEqual([key.ID])
    await reopenEditAndDelete(page, entity)
  })
}

test('a record keyed by bytes is opened, edited and deleted', async ({ page }) => {
  await app.script(`INSERT INTO Digest VALUES (x'00ff2f', 'made')`)
  await page.goto(app.url('/Digest'))
  await page.getByRole('link', { name: 'made' }).click()
  await page.waitForURL(/Digest\/./)
  await reopenEditAndDelete(page, 'Digest')
})

test('a changed key takes the form, and its children, to the new address', async ({ page }) => {
  await app.script(
    `INSERT INTO Code VALUES ('old', 'Code'); INSERT INTO CodePart VALUES ('old', 'p', 'Part')`,
  )
  await app.open(page, '/Code/old')
  await field(page, 'ID').fill('other')
  await save(page)
  await expect(page).toHaveURL(app.url('/Code/other'))
  await field(page, 'Name, row 1').fill('Moved')
  await save(page)
  expect(await app.rows('SELECT * FROM CodePart')).toEqual(['other p Moved'])
})
