import { test as base } from '@playwright/test'
import { providers, serveFixture } from '../support'
import { Site } from './site'

type Setup = Parameters<typeof serveFixture>[0]
type Running = Map<Setup['provider'], { id: string; site: Site }>

/** `site` starts each test with empty tables. Its server lives on until a test needs another fixture. */
export const test = base.extend<{ setup: Setup; site: Site }, { running: Running }>({
  setup: [{}, { option: true }],
  running: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const running: Running = new Map()
      await use(running)
      for (const { site } of running.values()) await site.server.close()
    },
    { scope: 'worker' },
  ],
  site: [
    async ({ setup, running }, use) => {
      const id = JSON.stringify(setup)
      let current = running.get(setup.provider)
      if (current?.id !== id) {
        running.delete(setup.provider)
        await current?.site.server.close()
        current = { id, site: new Site(await serveFixture(setup)) }
        running.set(setup.provider, current)
      }
      await current.site.clear()
      await use(current.site)
    },
    { timeout: 180_000 },
  ],
})

export function onEachDatabase(setup: string | Setup, define: () => void) {
  for (const provider of providers) {
    test.describe(provider, () => {
      test.use({ setup: { ...(typeof setup === 'string' ? { fixture: setup } : setup), provider } })
      define()
    })
  }
}
