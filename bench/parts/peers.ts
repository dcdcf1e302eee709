import { gzipSync } from 'node:zlib'
import * as actions from '../actions'
import { keptShop, million } from '../database'
import { djangoPanel } from '../panels/django'
import { inlayPanel } from '../panels/inlay'
import { nextAdminPanel } from '../panels/next-admin'
import { figure, spread, table, times, verdict } from '../report'
import { inTurns, median, type Rounds } from '../samples'
import { Tab, withBrowser } from '../tab'

interface Race {
  title: string
  action: actions.Action
  /** How many times faster than the faster peer Inlay is to be. */
  target: number
  needsLines?: boolean
  rounds?: Rounds
}

const races: Race[] = [
  { title: 'Order list, by its address', action: actions.loadList, target: 2 },
  { title: 'Order list, by its link', action: actions.followListLink, target: 2 },
  { title: 'Last page', action: actions.lastPage, target: 2 },
  { title: 'Sort by date', action: actions.sortByDate, target: 2 },
  { title: 'Search 100,000 customers', action: actions.searchCustomers, target: 1.5 },
  { title: 'Customer picker, key press to options', action: actions.pickCustomer, target: 3 },
  {
    title: 'Order form, 200 lines, until a cell takes typing',
    action: actions.typeInForm(200),
    target: 5,
    needsLines: true,
  },
  {
    title: 'The same, until its script has set it up',
    action: actions.openForm(200),
    target: 5,
    needsLines: true,
  },
  {
    title: 'Order form, 2,000 lines, until a cell takes typing',
    action: actions.typeInForm(2000),
    target: 30,
    needsLines: true,
    rounds: { warm: 0, kept: 3 },
  },
  { title: 'Save one changed line of 200', action: actions.saveOneLine, target: 5, needsLines: true },
]

/** Every script that the list page has loaded by the time that it is at rest, in kB of gzip. */
async function scriptSize(tab: Tab): Promise<number> {
  await tab.visit(tab.panel.orders)
  const loaded = await tab.page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  )
  let bytes = 0
  for (const address of new Set(loaded)) {
    const response = await tab.page.request.get(address)
    if (response.headers()['content-type']?.includes('javascript'))
      bytes += gzipSync(await response.body()).length
  }
  return bytes / 1000
}

export async function peers(): Promise<void> {
  const shop = await keptShop(million)
  const panels = [await inlayPanel(shop), await djangoPanel(shop), await nextAdminPanel(shop)]
  await withBrowser(async (browser) => {
    const tabs: Tab[] = []
    for (const panel of panels) tabs.push(await Tab.open(browser, panel))
    const row = table('Side by side', ['ms', ...panels.map(({ name }) => name), 'Lead', 'Target'])
    for (const { title, action, target, needsLines, rounds = { warm: 2, kept: 7 } } of races) {
      const able = tabs.filter(({ panel }) => panel.form || !needsLines)
      const samples = await inTurns(
        rounds,
        able.map((tab) => (round) => action(tab, shop, round)),
      )
      const [own = NaN, ...others] = samples.map(median)
      const lead = Math.min(...others) / own
      const cells = tabs
        .map((tab) => samples[able.indexOf(tab)])
        .map((kept) => (kept ? spread(kept) : 'cannot'))
      row(title, ...cells, times(lead), verdict(`${target}x`, lead >= target))
    }
    const sizes = await Promise.all(tabs.map(scriptSize))
    const cells = sizes.map((size) => `${figure(size)} kB`)
    row('Compressed script on the list page', ...cells, '', verdict('220 kB', (sizes[0] ?? NaN) <= 220))
  })
  for (const { server } of panels) await server.stop()
}
