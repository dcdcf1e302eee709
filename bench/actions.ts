import { orderWithLines, type Shop } from './database'
import { measure, type Sight } from './stopwatch'
import type { Tab } from './tab'

/** Does one thing in a panel, and gives the time until the right data showed. */
export type Action = (tab: Tab, shop: Shop, round: number) => Promise<number>

const reference = (order: number): string => `SO-${String(order).padStart(8, '0')}`

const ordersFrom = ({ panel }: Tab, first: number, ...more: string[]): Sight => ({
  selector: panel.rows,
  atLeast: 50,
  has: [reference(first), reference(first + 49), ...more],
})

/** The year stands for the dates, which each panel writes in its own way, and some only once a script has run. */
async function newestOrders(tab: Tab, shop: Shop): Promise<Sight> {
  const first = shop.orders - 49
  const [order = {}] = await shop.sql<Record<string, string>>(
    `SELECT name, to_char(placed_at, 'YYYY') AS year
     FROM orders o JOIN customer c ON c.id = customer_id WHERE o.id = $1`,
    first,
  )
  return ordersFrom(tab, first, ...Object.values(order))
}

export const loadList: Action = async (tab, shop) =>
  tab.timeVisit(tab.panel.orders, await newestOrders(tab, shop))

export const followListLink: Action = async (tab, shop) => {
  await tab.visit(tab.panel.customers)
  return tab.timeClick(tab.panel.ordersLink, await newestOrders(tab, shop))
}

export const lastPage: Action = async (tab) => {
  await tab.visit(tab.panel.orders)
  return tab.timeClick(tab.panel.lastPage, ordersFrom(tab, 1))
}

export const sortByDate: Action = async (tab) => {
  await tab.visit(tab.panel.orders)
  return tab.timeClick(tab.panel.dateHeading, ordersFrom(tab, 1))
}

const nameOf = (shop: Shop, customer: number): Promise<string> =>
  shop.value('SELECT name FROM customer WHERE id = $1', customer)

export const searchCustomers: Action = async (tab, shop, round) => {
  const name = await nameOf(shop, 500 + round)
  await tab.visit(tab.panel.customers)
  await tab.page.fill(tab.panel.searchBox, name.slice(0, 6))
  return tab.timeKey('Enter', { selector: tab.panel.rows, has: [name] })
}

/** Five letters of a name, of which the first four also find a customer that the fifth rules out. */
async function narrowingSearch(
  shop: Shop,
  from: number,
): Promise<{ text: string; kept: string; gone: string }> {
  const kept = await nameOf(shop, from)
  const text = kept.slice(0, 5).toLowerCase()
  const wider = await shop.sql<{ name: string }>(
    'SELECT name FROM customer WHERE name ILIKE $1 OR email ILIKE $1',
    `%${text.slice(0, 4)}%`,
  )
  const gone = wider.find(({ name }) => !name.toLowerCase().includes(text))?.name
  // Every panel shows at least 20 options.
  return gone && wider.length <= 20 ? { text, kept, gone } : narrowingSearch(shop, from + 1)
}

export const pickCustomer: Action = async (tab, shop, round) => {
  const { page, panel } = tab
  const { text, kept, gone } = await narrowingSearch(shop, 1000 + 100 * round)
  await tab.visit(panel.order(10))
  await panel.openPicker(page)
  await tab.rest()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(text.slice(0, 4))
  await page.locator(panel.options, { hasText: gone }).waitFor()
  await tab.rest()
  return tab.timeKey(text.slice(4), { selector: panel.options, has: [kept], lacks: [gone] })
}

export function formOf({ panel }: Tab): NonNullable<Tab['panel']['form']> {
  if (!panel.form) throw new Error(`${panel.name} has no form with lines.`)
  return panel.form
}

function selectOncePainted(selector: string): Promise<void> {
  return new Promise((resolve) => {
    const look = (): void => {
      const input = document.querySelector<HTMLInputElement>(selector)
      if (!input?.checkVisibility()) return void requestAnimationFrame(look)
      input.focus()
      input.select()
      resolve()
    }
    requestAnimationFrame(look)
  })
}

/**
 * Types into the first line as soon as it is there, and ends when that shows. The window is then closed, since
 * a panel's script may take minutes more to set up a long form.
 */
export const typeInForm =
  (lines: keyof typeof orderWithLines): Action =>
  (original) =>
    original.withTwin(async (tab) => {
      const { page, panel } = tab
      const { quantity } = formOf(tab)
      const typed = '77'
      await tab.visit(panel.customers)
      const openAndType = async (): Promise<void> => {
        await page.goto(panel.server.url + panel.order(orderWithLines[lines]), { waitUntil: 'commit' })
        await page.evaluate(selectOncePainted, quantity)
        await page.keyboard.insertText(typed)
      }
      return measure(page, 'navigation', openAndType, { selector: quantity, has: [typed] })
    })

export const openForm =
  (lines: keyof typeof orderWithLines): Action =>
  async (tab) => {
    await tab.visit(tab.panel.customers)
    return tab.timeVisit(tab.panel.order(orderWithLines[lines]), formOf(tab).ready(lines))
  }

export const saveOneLine: Action = async (tab, shop) => {
  const { quantity, save, saved } = formOf(tab)
  const order = orderWithLines[200]
  const stored = (): Promise<string> =>
    shop.value('SELECT quantity FROM order_item WHERE order_id = $1 ORDER BY id LIMIT 1', order)
  const wanted = String((Number(await stored()) % 9) + 1)
  await tab.visit(tab.panel.order(order))
  await tab.page.fill(quantity, wanted)
  const elapsed = await tab.timeClick(save, saved)
  if ((await stored()) !== wanted) throw new Error(`${tab.panel.name} did not store the quantity.`)
  return elapsed
}
