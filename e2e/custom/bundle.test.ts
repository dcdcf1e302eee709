import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { runInNewContext } from 'node:vm'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { through } from '@/e2e/accounts/hosted'
import { temporaryFolder } from '@/e2e/support'
import { openRaw, type OpenRaw } from '@/e2e/support/open-raw'
import { bundleUi } from '@/lib/cli/project/ui-bundle'
import { factoryProperty } from '@/lib/model/wire/custom'
import { createInlay } from '@/lib/server/inlay'

async function bundle(files: Record<string, string>) {
  const folder = temporaryFolder()
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true })
    writeFileSync(path.join(folder, name), text)
  }
  return (await bundleUi(path.join(folder, 'inlay.ui.tsx'))).ui
}

test('a bundle follows a Next app’s paths and packages, and takes React from the panel', async () => {
  vi.stubEnv('HOST_SECRET', 'hush')
  const ui = await bundle({
    'tsconfig.json': '{ "compilerOptions": { "jsx": "preserve", "paths": { "@/*": ["./src/*"] } } }',
    'inlay.ui.tsx': `export * from '@/view'\nexport type Unseen = 1`,
    'src/view.tsx': `'use client'\nimport React from 'react'\nimport old from 'old'\nimport './view.css'
      export const View = () => <b title={process.env.HOST_SECRET}>{[React.version, old, process.env.NODE_ENV].join()}</b>`,
    'src/view.css': 'b { background: url(./dot.svg) }',
    'src/dot.svg': '<svg/>',
    'node_modules/old/index.js': `module.exports = require('react').version`,
    'node_modules/react/index.js': `exports.version = 'the host'`,
  })
  const [currentScript, made] = [{}, {}]
  runInNewContext(ui.script, { document: { currentScript } })
  const lent = { react: { version: 'lent' }, 'react/jsx-runtime': { jsx: (_, props) => props } }
  currentScript[factoryProperty]((name) => lent[name], made)
  expect(made.exports.View()).toEqual({ title: undefined, children: 'lent,lent,production' })
  expect([ui.names, ui.style]).toEqual([['View'], expect.stringContaining('data:image/svg')])
})

test.each([
  ['export const A = () => <b>', /inlay\.ui\.tsx:1: /],
  [`export { default } from 'next/link'`, /Take Link and useRouter from "inlay-admin\/ui"/],
  [`export { z } from 'inlay-admin'`, /stays on the server/],
  [`export { readFile } from 'node:fs'`, /Could not resolve "node:fs"/],
])('%s is refused with its cause', async (source, cause) => {
  await expect(bundle({ 'inlay.ui.tsx': source })).rejects.toThrow(cause)
})

let app: OpenRaw
beforeAll(async () => {
  app = await openRaw({
    provider: 'sqlite',
    sql: 'CREATE TABLE "Spot" (id INTEGER PRIMARY KEY, place TEXT, password TEXT)',
  })
})
afterAll(() => app.close())
const ui = { label: 'inlay.ui.tsx', names: ['MapInput', 'Report'], script: 'code', hash: 'abc' }
const opened = (config, given = ui) => createInlay({ ...app.inlay, config, ui: given ?? undefined })
const spot = (settings) => ({ entities: { Spot: settings } })

test.each([
  [
    spot({ fields: { place: { input: 'MapInpt' } } }),
    'fields.place.input: inlay.ui.tsx exports no "MapInpt". Did you mean "MapInput"?',
  ],
  [
    spot({ extends: { fields: { place: { cell: 'Zebra' } } } }),
    'fields.place.cell: inlay.ui.tsx exports no "Zebra". Choose from "MapInput", "Report".',
  ],
  [spot({ computed: { a: { from: [], value: () => 1, cell: 'Zebra' } } }), 'computed.a.cell: inlay.ui.tsx'],
  [
    spot({ actions: { a: { run() {}, input: { b: { input: 'Zebra' } } } } }),
    'actions.a.input.b.input: inlay.ui.tsx',
  ],
  [spot({ panels: { a: { component: 'Zebra' } } }), 'panels.a.component: inlay.ui.tsx'],
  [{ dashboard: { a: { component: 'Zebra' } } }, 'dashboard.a.component: inlay.ui.tsx'],
  [{ pages: { a: { component: 'Zebra' } } }, 'pages.a.component: inlay.ui.tsx'],
  [{ pages: { a: { title: 'A' } } }, 'pages.a: "component" is missing'],
  [{ pages: { 'a/b': { component: 'Report' } } }, 'a name has only letters'],
  [spot({ fields: { place: { input: () => null } } }), 'expected the name of an export'],
  [spot({ fields: { password: { input: 'MapInput' } } }), 'a secret is not sent'],
])('start-up names mistake %#', (config, message) => {
  expect(() => opened(config)).toThrow(message)
})

test('a component with no file is a mistake', () => {
  expect(() => opened({ pages: { a: { component: 'Report' } } }, null)).toThrow(
    'no inlay.ui.tsx beside the config',
  )
})

test('the bundle needs a sign-in, and the model has only the parts that the user is shown', async () => {
  const parts = { all: { component: 'Report' }, staffOnly: { component: 'Report', access: ['admin'] } }
  const signIn = { user: ({ headers }) => headers.get('x-role') && { id: 1, role: headers.get('x-role') } }
  const inlay = opened({ signIn, pages: parts, ...spot({ panels: parts }) })
  const shown = async (role) => {
    const { body } = await through(inlay, { 'x-role': role })('GET', '/api/model')
    return [body.pages, body.entities[0].panels].map((found) => found.map(({ title }) => title).join())
  }
  expect([await shown('viewer'), await shown('admin')]).toEqual([
    ['All', 'All'],
    ['All,Staff only', 'All,Staff only'],
  ])
  expect((await through(inlay)('GET', '/api/ui/abc.js')).status).toBe(401)
  const served = async (file) => {
    const { body, headers } = await through(inlay, { 'x-role': 'viewer' })('GET', `/api/ui/${file}`)
    return [body, headers.get('cache-control')]
  }
  expect([await served('abc.js'), await served('old.js')]).toEqual([
    ['code', expect.stringContaining('immutable')],
    ['code', 'no-store'],
  ])
})
