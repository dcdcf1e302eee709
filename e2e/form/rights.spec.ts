import { expect, test, type Page } from '@playwright/test'
import { signIn } from '../accounts/browser'
import { serveTeam, type Team } from '../accounts/team'
import { button, field, openForm, save, saveBar } from './driver'
import { job, linesOf, schemaText, setup } from './office'

const config = `export default {
  entities: {
    Job: {
      fields: { notes: { access: { write: ['admin'] } } },
      relations: { lines: { as: 'table', position: 'position', open: true } },
      access: { update: { title: { not: 'Job 20' } } },
    },
    Line: {
      fields: { quantity: { access: { write: ['admin'] } } },
      access: { update: { text: { not: 'Two' } }, delete: { text: { not: 'Two' } } },
    },
  },
}`

let team: Team
test.beforeAll(async () => {
  team = await serveTeam({
    fixture: undefined,
    schemaText,
    config,
    setup: [setup, ...[10, 20, 30].map(job)].join(';'),
  })
  for (const role of ['admin', 'editor', 'viewer']) await team.add(role, `${role}@example.com`)
})
test.afterAll(() => team?.close())

async function openAs(page: Page, role: string, id: number) {
  await page.goto(`${team.baseUrl}/Job/${id}`)
  await signIn(page, `${role}@example.com`)
  await page.locator('form[data-ready]').waitFor()
}

async function expectReadOnly(page: Page, reason: string) {
  await expect(page.getByText(reason)).toBeVisible()
  await expect(field(page, 'Text, row 1')).toHaveValue('One')
  await expect(page.locator('form [data-control]:not(:disabled)')).toHaveCount(0)
  await expect(
    page.locator('form').getByRole('button', { name: /^(Add|Delete|Duplicate|Move)/ }),
  ).toHaveCount(0)
  await expect(saveBar(page)).toHaveCount(0)
}

test('a viewer gets a form that only shows', async ({ page }) => {
  await openAs(page, 'viewer', 10)
  await expectReadOnly(page, 'You are not allowed to change jobs.')
  await expect(page.locator('header').getByRole('button', { name: 'Delete' })).toHaveCount(0)
})

test('rules on fields and rows lock just those, in the record and in its rows', async ({ page }) => {
  await openAs(page, 'editor', 10)
  for (const label of ['Notes', 'Text, row 2']) await expect(field(page, label)).toBeDisabled()
  await expect(field(page, 'Quantity, row 1')).toBeDisabled()
  await expect(button(page, 'Delete row 2')).toBeDisabled()
  await field(page, 'Text, row 1').fill('First')
  await button(page, 'Add line').click()
  await page.keyboard.type('Four')
  await save(page)
  expect((await team.sql(linesOf(10))).map(({ text }) => text)).toEqual(['First', 'Two', 'Three', 'Four'])

  await openForm(page, `${team.baseUrl}/Job/20`)
  await expectReadOnly(page, 'You are not allowed to change this job.')
})

test('a draft outlasts an expired sign-in, and is shown only to whoever made it', async ({
  page,
  context,
}) => {
  page.on('dialog', (prompt) => prompt.accept())
  await openAs(page, 'editor', 30)
  await field(page, 'Title').fill('Half done')
  await context.clearCookies()
  await openAs(page, 'admin', 30)
  await expect(field(page, 'Title')).toHaveValue('Job 30')
  await context.clearCookies()
  await openAs(page, 'editor', 30)
  await save(page)
  expect(await team.sql('SELECT title FROM Job WHERE id = 30')).toEqual([{ title: 'Half done' }])
})
