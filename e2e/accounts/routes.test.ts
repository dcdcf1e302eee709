import { readdirSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { root } from '@/e2e/support'
import { methods, routes as apiRoutes } from '@/lib/server/api/routes'
import { components } from '@/screens/components'
import { routeTable } from './route-table'
import { walkRoutes } from './route-walk'
import { serveTeam } from './team'

const app = path.join(root, 'app')

const files = readdirSync(app, { recursive: true, encoding: 'utf8' })
const addressOf = (file: string) => `/${file.split(path.sep).slice(0, -1).join('/')}`
const filesNamed = (name: string) => files.filter((file) => path.basename(file).startsWith(`${name}.`))
const elsewhere = '/api/[route]/[...rest]'

const routes = [
  ...filesNamed('page').map((file) => `GET ${addressOf(file)}`),
  ...Object.entries(apiRoutes).flatMap(([address, handlers]) =>
    Object.keys(handlers).map((method) => `${method} ${address}`),
  ),
  ...methods.map((method) => `${method} ${elsewhere}`),
]

test('the table has every route, and no other', () => {
  expect(filesNamed('route').map(addressOf)).toEqual([elsewhere])
  expect(Object.keys(routeTable).sort()).toEqual(routes.sort())
})

test('the mounted form has a screen for every page, and no other', () => {
  expect(Object.keys(components).sort()).toEqual(filesNamed('page').map(addressOf).sort())
})

describe('under the command', () => walkRoutes(() => serveTeam()))

describe('mounted', () => walkRoutes(() => serveTeam({ env: { INLAY_TEST_MOUNTED: 'accounts' } })))
