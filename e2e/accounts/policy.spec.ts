import { expect } from '@playwright/test'
import { serve, type Server } from '../support'
import { hydrated, test } from './browser'

let demo: Server
test.beforeAll(async () => {
  demo = await serve(['demo'])
})
test.afterAll(() => demo.close())

test('the policy blocks nothing that the app does', async ({ page }) => {
  for (const address of ['/', '/Order', '/Album/1', '/Product/new', '/Nothing', '/Order/1']) {
    await page.goto(demo.baseUrl + address)
    await hydrated(page)
  }
  await page.getByRole('combobox', { name: 'Customer' }).click()
  await expect(page.getByRole('listbox').getByRole('option').first()).toBeVisible()
  await page.keyboard.press('Escape')
  await page.keyboard.press('Control+k')
  await expect(page.getByRole('dialog')).toBeVisible()
})

test('the policy blocks a script that finds its way into a page', async ({ context }) => {
  const page = await context.newPage()
  await page.goto(demo.baseUrl)
  const blocked = await page.evaluate(() => {
    document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="document.title = 1">')
    return new Promise((resolve) =>
      addEventListener('securitypolicyviolation', (event) => resolve(event.blockedURI)),
    )
  })
  expect(blocked).toBe('inline')
  await expect(page).not.toHaveTitle('1')
})
