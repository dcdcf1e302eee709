import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { walkRoutes } from '@/e2e/accounts/route-walk'
import { teamOf, type Team } from '@/e2e/accounts/team'
import { temporaryFolder } from '@/e2e/support'
import { createFixture } from '@/e2e/support/fixture'
import { installInlay, run, startHost } from './host-app'

const files = {
  'package.json': JSON.stringify({
    dependencies: { next: '15.5.31', react: '19.3.1', 'react-dom': '19.3.1' },
  }),
  'next.config.mjs': "export default { basePath: '/shop', output: 'standalone' }",
  'src/app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>',
  'src/app/state/route.js': `export const GET = () => Response.json({
    globals: Reflect.ownKeys(globalThis).map(String).filter((name) => !/next|undici|webpack|Symbol/i.test(name)),
    prototypes: [Object, Array, BigInt, Date, Error, Promise].map((type) => Reflect.ownKeys(type.prototype).length),
    console: [console.log, console.warn, console.error].map(String),
    listeners: process.eventNames().map((name) => [String(name), process.listenerCount(name)]),
    env: Object.keys(process.env),
  })`,
}

describe.runIf(process.env.INLAY_TEST_PACKAGE)(
  'in Next 15 on webpack, in JavaScript, with a basePath, on SQLite',
  () => {
    let team: Team
    let before: { state: unknown; panel: Response }
    let stateOfHost: () => Promise<unknown>

    walkRoutes(async () => {
      const { database, configPath } = await createFixture({ fixture: 'accounts' })
      const app = temporaryFolder()
      const own = {
        'prisma/schema.prisma': readFileSync(database.schemaPath),
        'inlay.config.js': readFileSync(configPath),
      }
      for (const [name, text] of Object.entries({ ...files, ...own })) {
        mkdirSync(path.dirname(path.join(app, name)), { recursive: true })
        writeFileSync(path.join(app, name), text)
      }
      await installInlay(app)
      await run(app, 'npx', 'inlay', 'init', '--mount', '/staff/admin')
      await run(app, 'npx', 'inlay', 'build')
      await run(app, 'npx', 'next', 'build')
      const cwd = path.join(database.folder, 'server')
      cpSync(path.join(app, '.next/standalone'), cwd, { recursive: true })
      rmSync(app, { recursive: true })

      const host = await startHost(['server.js'], { DATABASE_URL: database.url }, { cwd })
      const baseUrl = `${host.origin}/shop/staff/admin`
      stateOfHost = async () => (await fetch(`${host.origin}/shop/state`)).json()
      await stateOfHost()
      before = { state: await stateOfHost(), panel: await fetch(baseUrl) }
      team = await teamOf({
        ...database,
        folder: cwd,
        baseUrl,
        close: () => host.close().then(database.drop),
      })
      return team
    })

    test('with no way to sign in, it served nobody', async () => {
      expect(before.panel.status).toBe(503)
      expect(await before.panel.text()).toContain('no way to sign in')
    })

    test("a page's assets lie under both paths, and are kept for good", async () => {
      const { raw } = await (await team.member('viewer')).call('GET', '/Author')
      const assets = [...raw.matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)].map(([, address]) => address)
      expect(assets.length).toBeGreaterThan(2)
      for (const address of assets) {
        expect(address).toMatch(/^\/shop\/staff\/admin\/-\/assets\//)
        const reply = await fetch(new URL(address, team.baseUrl))
        const { headers } = reply
        expect(await reply.text()).not.toContain('\u0000')
        expect(headers.get('cache-control')).toContain('immutable')
      }
    })

    test("after all that, the host's process is as it was", async () => {
      expect(await stateOfHost()).toEqual(before.state)
    })
  },
)
