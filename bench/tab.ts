import { setTimeout as sleep } from 'node:timers/promises'
import { chromium, type BrowserContext, type Page, type Request } from '@playwright/test'
import { scratchFolder } from './folders'
import type { Panel } from './panels/panel'
import { isTrial } from './samples'
import { installStopwatch, measure, type Sight, type Trigger } from './stopwatch'

/** With a profile on disk, as a person's browser has: a private window keeps no compiled script. */
export async function withBrowser<T>(work: (browser: BrowserContext) => Promise<T>): Promise<T> {
  const browser = await chromium.launchPersistentContext(scratchFolder(), {
    executablePath: process.env.INLAY_TEST_CHROMIUM || undefined,
    viewport: { width: 1440, height: 900 },
  })
  return work(browser).finally(() => browser.close())
}

/** One panel in its own window. Each timed action starts from rest, and leaves the window at rest. */
export class Tab {
  private readonly pending = new Set<Request>()

  private constructor(
    readonly panel: Panel,
    readonly page: Page,
  ) {
    page.setDefaultTimeout(120_000)
    // A stream of events never ends.
    page.on('request', (request) => request.resourceType() !== 'eventsource' && this.pending.add(request))
    page.on('requestfinished', (request) => this.pending.delete(request))
    page.on('requestfailed', (request) => this.pending.delete(request))
    page.on('framenavigated', () => this.pending.clear())
  }

  private static async blank(browser: BrowserContext, panel: Panel): Promise<Tab> {
    const page = await browser.newPage()
    await page.addInitScript(installStopwatch)
    return new Tab(panel, page)
  }

  static async open(browser: BrowserContext, panel: Panel): Promise<Tab> {
    const tab = await Tab.blank(browser, panel)
    const { page } = tab
    await panel.signIn?.(page)
    // A server in use has compiled its hot code.
    for (let round = 0; round < (isTrial ? 0 : 25); round++) {
      for (const address of [panel.orders, panel.order(1)])
        await page.request.get(panel.server.url + address, { failOnStatusCode: true })
    }
    await tab.visit(panel.orders)
    return tab
  }

  /** Lends another window on the same panel, and closes it however busy it is. */
  async withTwin<T>(work: (twin: Tab) => Promise<T>): Promise<T> {
    const twin = await Tab.blank(this.page.context(), this.panel)
    return work(twin).finally(() => twin.page.close())
  }

  async rest(): Promise<void> {
    await this.page.waitForLoadState()
    do {
      await sleep(100)
      await this.page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)))
    } while (this.pending.size > 0)
  }

  async visit(address: string): Promise<void> {
    await this.page.bringToFront()
    await this.page.goto(this.panel.server.url + address)
    await this.rest()
  }

  async timeVisit(address: string, sight: Sight): Promise<number> {
    await this.page.bringToFront()
    await this.rest()
    const go = (): Promise<unknown> =>
      this.page.goto(this.panel.server.url + address, { waitUntil: 'commit' })
    return this.time('navigation', go, sight)
  }

  async timeClick(selector: string, sight: Sight): Promise<number> {
    await this.page.locator(selector).first().hover()
    await this.rest()
    const click = (): Promise<unknown> => Promise.all([this.page.mouse.down(), this.page.mouse.up()])
    return this.time('pointerdown', click, sight)
  }

  timeKey(key: string, sight: Sight): Promise<number> {
    return this.time('keydown', () => this.page.keyboard.press(key), sight)
  }

  private async time(trigger: Trigger, act: () => Promise<unknown>, sight: Sight): Promise<number> {
    const elapsed = await measure(this.page, trigger, act, sight)
    await this.rest()
    return elapsed
  }
}
