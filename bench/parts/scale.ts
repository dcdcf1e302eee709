import { lastPage, loadList, openForm, sortByDate, type Action } from '../actions'
import { keptShop, million, tenThousand } from '../database'
import { inlayPanel } from '../panels/inlay'
import { ratio, spread, table, times, verdict } from '../report'
import { inTurns } from '../samples'
import { Tab, withBrowser } from '../tab'

const actions: Record<string, Action> = {
  'Order list': loadList,
  'Last page': lastPage,
  'Sort by date': sortByDate,
  'Order form, 200 lines': openForm(200),
}

export function scale(): Promise<void> {
  return withBrowser(async (browser) => {
    const sides = []
    for (const orders of [tenThousand, million]) {
      const shop = await keptShop(orders)
      sides.push({ shop, tab: await Tab.open(browser, await inlayPanel(shop)) })
    }
    const row = table('Table size', ['ms', '10,000 orders', 'A million', 'Ratio', 'Target'])
    for (const [title, action] of Object.entries(actions)) {
      const [small = [], large = []] = await inTurns(
        { warm: 1, kept: 7 },
        sides.map(
          ({ shop, tab }) =>
            (round) =>
              action(tab, shop, round),
        ),
      )
      const growth = ratio(large, small)
      row(title, spread(small), spread(large), times(growth), verdict('1.5x', growth <= 1.5))
    }
    for (const { tab } of sides) await tab.panel.server.stop()
  })
}
