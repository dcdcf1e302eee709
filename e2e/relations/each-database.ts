import { afterAll, test as base, beforeAll, describe } from 'vitest'
import { providers, serveFixture, type FixtureOptions } from '../support'
import { openApi } from '../support/open-api'
import { Site } from './site'

/** Only a `served` site is the real command, with pages and a `baseUrl`. The others run in this process. */
type Setup = FixtureOptions & { config?: object; served?: boolean }

let current: Site

/** `site` starts each test with empty tables. */
export const test = base.extend<{ site: Site }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern
  site: async ({}, provide) => {
    await current.clear()
    await provide(current)
  },
})

/** Opens the site for the tests of the file or group that calls this. */
export function openSite(setup: Setup) {
  beforeAll(async () => {
    current = new Site(await (setup.served ? serveFixture : openApi)(setup))
  })
  afterAll(() => current.server.close())
}

export function onEachDatabase(setup: string | Setup, define: () => void) {
  describe.each(providers)('%s', (provider) => {
    openSite({ ...(typeof setup === 'string' ? { fixture: setup } : setup), provider })
    define()
  })
}
