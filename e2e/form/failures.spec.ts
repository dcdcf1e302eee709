import { expect, test } from '@playwright/test'
import { button, field, saveBar, section, served, submit } from './driver'
import { config, ddl, rows, schemaText, select } from './league'

const app = served({ schemaText, config, ddl })
test.beforeEach(() => app.script(rows))

const reassurance = /safe|twice|try again/i

test('only a failure that may pass says that saving again is safe', async ({ page }) => {
  await app.open(page, '/Club/1')
  await field(page, 'Name').fill('Oslo FC')
  const alert = saveBar(page).getByRole('alert')
  for (const [status, code, isTransient] of [
    [503, 'retry', true],
    [503, 'drift', false],
    [503, 'unavailable', true],
    [503, 'unreadable', false],
    [409, 'in_progress', true],
    [500, 'unexpected', false],
  ] as const) {
    const json = { errors: [{ path: [], code, message: `Failed with ${code}.` }] }
    await page.route('**/*&refs=1', (route) => route.fulfill({ status, json }), { times: 1 })
    await submit(page)
    await expect(alert).toContainText(`Failed with ${code}.`)
    expect(reassurance.test(await alert.innerText()), code).toBe(isTransient)
  }
  await app.open(page, '/Club/1')
  const restored = page.getByRole('status').filter({ hasText: 'restored' })
  await expect(restored).toContainText('The last save was not confirmed')
  await expect(restored).not.toContainText(reassurance)
})

test('an error page in place of the reply to bulk work is not taken for a lost connection', async ({
  page,
}) => {
  await page.goto(app.url('/Team'))
  await select(page, 'Reds')
  await button(section(page, 'Selection'), 'Edit').click()
  await page.getByLabel('Add a field to change').selectOption('Coach')
  await page.route('**/api/bulk/**', (route) => route.fulfill({ status: 500, body: 'Internal Server Error' }))
  await button(page, 'Save').click()
  const alert = page.getByRole('dialog').getByRole('alert')
  await expect(alert).toContainText('status 500')
  await expect(alert).not.toContainText(reassurance)
})
