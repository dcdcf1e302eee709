import { rmSync } from 'node:fs'
import { expect, test as base, type Page } from '@playwright/test'
import { serve, temporaryFolder, type Server } from '@/e2e/support'
import { openDriver } from '@/e2e/support/drivers'

type Demo = Server & Pick<Awaited<ReturnType<typeof openDriver>>, 'sql'>

/** A test whose page must log no error. A refusal that a test provokes is logged by the browser itself. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors: string[] = []
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('console', (message) => {
      const refused =
        /status of (401|404|409|422)/.test(message.text()) && !/_next|icon/.test(message.location().url)
      if (message.type() === 'error' && !refused) errors.push(`${page.url()}: ${message.text()}`)
    })
    await page.emulateMedia({ reducedMotion: 'reduce' })
    await use(page)
    expect(errors).toEqual([])
  },
})

/** Serves a new demo to the tests of one file. */
export function servedDemo() {
  let demo: Demo
  let close = async () => {}
  test.beforeAll(async () => {
    test.setTimeout(180_000)
    const cwd = temporaryFolder()
    const server = await serve(['demo'], { cwd })
    const { sql, end } = await openDriver('sqlite', `file:${cwd}/.inlay/demo.sqlite`)
    demo = { ...server, sql }
    close = async () => {
      await server.close()
      await end()
      rmSync(cwd, { recursive: true, force: true })
    }
  })
  test.afterAll(() => close())
  return {
    api: (...args: Parameters<Demo['api']>) => demo.api(...args),
    sql: (...args: Parameters<Demo['sql']>) => demo.sql(...args),
    output: () => demo.output(),
    async open(page: Page, address: string) {
      await page.goto(demo.baseUrl + address)
      await page.waitForFunction(() => Object.keys(document.querySelector('main h1') ?? {}).length > 0)
    },
  }
}
