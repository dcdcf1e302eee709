import type { Shop } from '../database'
import { account, startInlay } from '../inlay'
import type { Panel } from './panel'

const saveBar = '[aria-label="Unsaved changes"]'

export async function inlayPanel(shop: Shop): Promise<Panel> {
  const server = await startInlay(shop)
  return {
    name: 'Inlay',
    server,
    async signIn(page) {
      await page.request.post(`${server.url}/api/session`, { data: account, failOnStatusCode: true })
    },
    orders: '/Order',
    customers: '/Customer',
    order: (key) => `/Order/${key}`,
    rows: 'main tbody tr',
    ordersLink: 'nav a[href="/Order"]',
    lastPage: 'button[aria-label="Last page"]',
    dateHeading: 'th button:has-text("Placed at")',
    searchBox: 'main input[type=search]',
    options: '[role=option]',
    async openPicker(page) {
      await page.locator('form[data-ready]').getByRole('combobox', { name: 'Customer' }).click()
    },
    form: {
      ready: () => ({ selector: 'form[data-ready] input[aria-label^="Quantity, row"]' }),
      quantity: 'input[aria-label="Quantity, row 1"]',
      save: `${saveBar} button[type=submit]`,
      saved: { selector: saveBar, has: ['No unsaved changes'] },
    },
  }
}
