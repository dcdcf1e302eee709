import { setTimeout as sleep } from 'node:timers/promises'
import { chromium, type Browser, type Page, type Request } from '@playwright/test'
import type { Panel } from './panels/panel'
import { isTrial } from './samples'
import { installStopwatch, measure, type Sight, type Trigger } from './stopwatch'

export async function withBrowser<T>(work: (browser: Browser) => Promise<T>): Promise<T> {
  const browser = await chromium.launch({ executablePath: process.env.INLAY_TEST_CHROMIUM || undefined })
  return work(browser).finally(() => browser.close())
}

/** One panel in its own window. Each timed action starts from rest, and leaves the window at rest. */
export class Tab {
  private readonly pending = new Set<Request>()

  private constructor(
    readonly panel: Panel,
    readonly page: Page,
  ) {
    page.on('request', (request) => this.pending.add(request))
    page.on('requestfinished', (request) => this.pending.delete(request))
    page.on('requestfailed', (request) => this.pending.delete(request))
    page.on('framenavigated', () => this.pending.clear())
  }

  static async open(browser: Browser, panel: Panel): Promise<Tab> {
    const page = await browser.newPage({ baseURL: panel.server.url, viewport: { width: 1440, height: 900 } })
    page.setDefaultTimeout(120_000)
    await page.addInitScript(installStopwatch)
    await panel.signIn?.(page)
    // A server in use has compiled its hot code.
    for (let round = 0; round < (isTrial ? 0 : 25); round++) {
      for (const address of [panel.orders, panel.form?.address(1) ?? panel.customers])
        await page.request.get(address, { failOnStatusCode: true })
    }
    const tab = new Tab(panel, page)
    await tab.visit(panel.orders)
    return tab
  }

  async rest(): Promise<void> {
    await this.page.waitForLoadState()
    do {
      await sleep(100)
      await this.page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)))
    } while (this.pending.size > 0)
  }

  async visit(address: string): Promise<void> {
    await this.page.goto(address)
    await this.rest()
  }

  timeVisit(address: string, sight: Sight): Promise<number> {
    return this.time('navigation', () => this.page.goto(address, { waitUntil: 'commit' }), sight)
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
