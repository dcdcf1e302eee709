import { expect, test as base, type Locator, type Page } from '@playwright/test'
import { password } from './client'

/** Fails any test in which a script throws or the page's policy blocks something. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults: string[] = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('console', (message) => {
      if (message.type() === 'error' && !/status of 4\d\d/.test(message.text())) faults.push(message.text())
    })
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) =>
        console.error(`Blocked ${event.blockedURI} in ${event.sourceFile}`),
      ),
    )
    await use(page)
    expect(faults).toEqual([])
  },
})

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true })
export const field = (within: Page | Locator, label: string) => within.getByLabel(label, { exact: true })

/** Fills in the sign-in page, and waits for the page behind it. */
export async function signIn(page: Page, email: string) {
  await field(page, 'Email').fill(email)
  await field(page, 'Password').fill(password)
  await button(page, 'Sign in').click()
  await hydrated(page)
}

export async function hydrated(page: Page) {
  await page.waitForFunction(() => Object.keys(document.querySelector('main header') ?? {}).length > 0)
}
