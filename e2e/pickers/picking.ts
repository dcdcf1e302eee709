import { expect, test, type Locator, type Page } from '@playwright/test'
import { serveFixture, type ServedFixture } from '@/e2e/support'

/** A test whose pages are served from one fixture, which `seed` fills once. */
export const testOn = (fixture: string, seed: string) =>
  test.extend<object, { app: ServedFixture }>({
    app: [
      // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
      async ({}, use) => {
        const app = await serveFixture({ fixture, setup: seed })
        await use(app)
        await app.close()
      },
      { scope: 'worker' },
    ],
    baseURL: ({ app }, use) => use(app.baseUrl),
  })

export const picker = (page: Page, name: string) => page.getByRole('combobox', { name, exact: true })

export const options = (page: Page) => page.getByRole('listbox').getByRole('option')

export const option = (page: Page, label: string) =>
  options(page).filter({ has: page.getByText(label, { exact: true }) })

export async function choose(input: Locator, label: string) {
  await input.fill(label)
  await option(input.page(), label).click()
}

/** The labels of the rows in the open list, without hints and commands. */
export async function expectOffered(page: Page, labels: string[]) {
  await expect(page.getByRole('listbox', { includeHidden: true })).toHaveAttribute('aria-busy', 'false')
  const rows = options(page).filter({ hasNotText: /^Create/ })
  await expect(rows.locator('> span:first-child > span:first-child')).toHaveText(labels)
}

export async function openSection(page: Page, name: string) {
  const toggle = page
    .getByRole('region', { name, exact: true })
    .getByRole('heading')
    .getByRole('button')
    .first()
  if ((await toggle.getAttribute('aria-expanded')) === 'false') await toggle.click()
}

/** Holds back every request for choices until the function that it returns is called. */
export async function holdChoices(page: Page) {
  let release = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route('**/api/choices/**', (route) => released.then(() => route.continue()))
  return release
}
