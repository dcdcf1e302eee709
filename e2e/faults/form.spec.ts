import { expect, test } from '@playwright/test'
import { control, saveButton, visit } from '@/e2e/fields/form'
import { serveFixture, type ServedFixture } from '@/e2e/support'
import { schemaText } from './ledger'

const config = `export default {
  limits: { changeBytes: 1024 * 1024 },
  entities: { Tag: { on: { afterCreate({ values }) { if (values.name === 'throws') throw new Error('Inner detail') } } } },
}`

let app: ServedFixture
test.beforeAll(async () => void (app = await serveFixture({ schemaText, config })))
test.afterAll(() => app.close())
test.beforeEach(({ page }) => visit(page, `${app.baseUrl}/Tag/new`))

test('a form shows the id of an unexpected error, and keeps what was typed', async ({ page }) => {
  await control(page, 'Name').fill('throws')
  await saveButton(page).click()
  const notice = page.getByText('Something went wrong on the server')
  const [id] = /[\da-f]{16}/.exec(await notice.innerText()) ?? []
  await expect.poll(app.output).toContain(`requestId=${id}\n  Error: Inner detail`)
  await expect(page.locator('body')).not.toContainText('Inner detail')
  await expect(control(page, 'Name')).toHaveValue('throws')
  expect(await app.sql('SELECT * FROM "Tag"')).toEqual([])
})

test('a browser, which sends a whole body before it reads, is told of the limit', async ({ page }) => {
  const reply = await page.evaluate(async () => {
    const body = JSON.stringify({ values: { name: 'x'.repeat(8_000_000) } })
    return (await fetch('/api/data/Tag', { method: 'POST', body })).text()
  })
  expect(reply).toContain('limits.changeBytes')
})
