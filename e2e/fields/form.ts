import { expect, type Locator, type Page } from '@playwright/test'
import { isFinal } from '../form/driver'

export const control = (within: Page | Locator, label: string) =>
  within
    .getByLabel(label, { exact: true })
    .and(('page' in within ? within.page() : within).locator('[data-control]'))

/** What an input or the code editor holds. */
export const textIn = (input: Locator) =>
  input.evaluate(
    (element: HTMLInputElement) =>
      element.value ?? [...element.children].map((line) => line.textContent).join('\n'),
  )

export const saveButton = (page: Page) => page.getByRole('button', { name: 'Save', exact: true })

/** Opens a form and waits until React has taken it over. */
export async function visit(page: Page, address: string) {
  await page.goto(address)
  await page.waitForFunction(() => Object.keys(document.querySelector('main form') ?? {}).length > 0)
}

export async function save(page: Page, { confirm = false } = {}) {
  const reply = page.waitForResponse((response) => {
    return response.request().method() !== 'GET' && response.url().includes('/api/data/') && isFinal(response)
  })
  await saveButton(page).click()
  if (confirm) await page.getByRole('button', { name: 'Save anyway' }).click()
  expect((await reply).ok()).toBe(true)
  await expect(page.getByText('No unsaved changes')).toBeVisible()
}
