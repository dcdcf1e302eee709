import { formOf } from '../actions'
import { keptShop, million, orderWithLines } from '../database'
import { inlayPanel } from '../panels/inlay'
import { spread, table, verdict } from '../report'
import { inTurns, median } from '../samples'
import { Tab, withBrowser } from '../tab'

const lines = 2000

async function pressKey(tab: Tab, round: number): Promise<number> {
  const { quantity } = formOf(tab)
  const digit = String(round % 2 ? 7 : 8)
  await tab.page.locator(quantity).selectText()
  await tab.rest()
  return tab.timeKey(digit, { selector: quantity, has: [digit] })
}

const addRow = (tab: Tab, round: number): Promise<number> =>
  tab.timeClick('button:has-text("Add order item")', {
    selector: `input[aria-label="Quantity, row ${lines + round + 1}"]`,
  })

export async function typing(): Promise<void> {
  const panel = await inlayPanel(await keptShop(million))
  await withBrowser(async (browser) => {
    const tab = await Tab.open(browser, panel)
    await tab.visit(panel.order(orderWithLines[lines]))
    const row = table('In a form of 2,000 lines', ['Until painted', 'ms', 'Target'])
    for (const [title, act, kept, most] of [
      ['A key press', pressKey, 25, 16],
      ['Adding a row', addRow, 11, 50],
    ] as const) {
      const [samples = []] = await inTurns({ warm: 2, kept }, [(round) => act(tab, round)])
      row(title, spread(samples), verdict(`${most} ms`, median(samples) <= most))
    }
  })
  await panel.server.stop()
}
