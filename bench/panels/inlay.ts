import type { Shop } from '../database'
import { account, startInlay } from '../inlay'
import type { Panel } from './panel'

const saveBar = '[aria-label="Unsaved changes"]'

export async function inlayPanel(shop: Shop): Promise<Panel> {
  return {
    name: 'Inlay',
    server: await startInlay(shop),
    async signIn(page) {
      await page.request.post('/api/session', { data: account, failOnStatusCode: true })
    },
    orders: '/Order',
    customers: '/Customer',
    rows: 'main tbody tr',
    ordersLink: 'nav a[href="/Order"]',
    lastPage: 'button[aria-label="Last page"]',
    dateHeading: 'th button:has-text("Placed at")',
    searchBox: 'main input[type=search]',
    options: '[role=option]',
    async openPicker(page) {
      await page.goto('/Order/10')
      await page.locator('form[data-ready]').getByRole('combobox', { name: 'Customer' }).click()
    },
    form: {
      address: (order) => `/Order/${order}`,
      ready: () => ({ selector: 'form[data-ready] input[aria-label^="Quantity, row"]' }),
      quantity: 'input[aria-label="Quantity, row 1"]',
      save: `${saveBar} button[type=submit]`,
      saved: { selector: saveBar, has: ['No unsaved changes'] },
    },
  }
}
