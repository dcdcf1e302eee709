import type { Client } from './client'
import { password } from './client'
import { newEmail, type Team } from './team'

/** What a request may rely on. Each request gets its own. */
export interface Given {
  team: Team
  /** Whoever is about to make the request. */
  caller: Client
  admin: Client
  /** The key of a new Author with one Book. */
  key: string
}

type OrMade<T> = T | ((given: Given) => T | Promise<T>)

export interface Expectation {
  /** The status signed out, and as a viewer, an editor and an admin. */
  answers: [number, number, number, number]
  /** By default the route's own, with `Author`, `books` and `key` for its parameters. */
  address?: OrMade<string>
  body?: OrMade<object | string>
  /** The request ends or changes the caller's sign-in, so it is made with a spare account. */
  spends?: true
}

const reads: Expectation = { answers: [401, 200, 200, 200] }
const page: Expectation = { answers: [303, 200, 200, 200] }
const writes = (status: number): Expectation => ({ answers: [401, 403, status, status] })
const manages = (status: number): Expectation => ({ answers: [401, 403, 403, status] })
const nowhere: Expectation = { answers: [401, 404, 404, 404], address: '/api/nothing/here' }

const someAccount = async ({ team }: Given) => `/api/accounts/${(await team.add('viewer')).id}`
const change = { values: { name: 'Ada' } }
const someEntry = async ({ admin, key }: Given) =>
  (await admin.call('PATCH', `/api/data/Author/${key}?refs=1`, change)).body.entry
const newView = () => ({ name: newEmail(), query: 'sort=name' })
const sharedView = async ({ admin }: Given) =>
  `/api/views/Author/${(await admin.call('POST', '/api/views/Author', { ...newView(), shared: true })).body.id}`

/** Every method of every route, and every page. The walk fails on one that is missing here. */
export const routeTable: Record<string, Expectation> = {
  'GET /': page,
  'GET /[entity]': page,
  'GET /[entity]/new': page,
  'GET /[entity]/[key]': page,
  'GET /-/sign-in': { answers: [200, 303, 303, 303] },
  'GET /-/profile': page,
  'GET /-/pages/[name]': { answers: [303, 404, 404, 404], address: '/-/pages/none' },
  'GET /-/accounts': { answers: [303, 404, 404, 200] },

  'GET /api/health': { answers: [200, 200, 200, 200] },
  'GET /api/logo': { answers: [404, 404, 404, 404] },
  'GET /api/model': reads,
  'GET /api/reload': reads,
  'GET /api/data/[entity]': reads,
  'POST /api/data/[entity]': { ...writes(201), body: change },
  'GET /api/data/[entity]/[key]': reads,
  'PATCH /api/data/[entity]/[key]': { ...writes(200), body: change },
  'DELETE /api/data/[entity]/[key]': writes(204),
  'POST /api/restore/[entity]/[key]': {
    ...writes(200),
    async address({ admin, key }) {
      await admin.call('DELETE', `/api/data/Author/${key}?mode=soft`)
      return `/api/restore/Author/${key}`
    },
  },
  'GET /api/data/[entity]/[key]/[member]': reads,
  'POST /api/reveal/[entity]/[key]/[field]': {
    answers: [401, 403, 403, 200],
    address: ({ key }) => `/api/reveal/Author/${key}/apiKey`,
    body: {},
  },
  'GET /api/duplicate/[entity]/[key]': reads,
  'GET /api/impact/[entity]/[key]': reads,
  'GET /api/choices/[entity]/[relation]': reads,
  'POST /api/choices/[entity]/[relation]': { ...reads, body: {} },
  'POST /api/choices/[entity]/[relation]/stale': { ...reads, body: { picks: [] } },
  'POST /api/bulk/[entity]': { ...writes(200), body: ({ key }) => ({ keys: [key], change }) },

  'GET /api/pins': reads,
  'POST /api/pins/[entity]': { answers: [401, 204, 204, 204] },
  'DELETE /api/pins/[entity]': { answers: [401, 204, 204, 204] },
  'GET /api/views/[entity]': reads,
  'POST /api/views/[entity]': { ...writes(201), body: () => ({ ...newView(), shared: true }) },
  'PATCH /api/views/[entity]/[id]': { ...manages(200), address: sharedView, body: { query: 'q=tides' } },
  'DELETE /api/views/[entity]/[id]': { ...manages(204), address: sharedView },

  'GET /-/schema': page,
  'GET /api/schema': manages(200),
  'GET /api/dashboard': reads,
  'GET /api/ui/[file]': { ...nowhere, address: '/api/ui/0.js' },

  'GET /-/import/[entity]': page,
  'GET /api/export/[entity]': { ...reads, address: '/api/export/Author?format=csv' },
  'POST /api/import/[entity]': { ...writes(200), body: 'name\nAda\n' },

  'GET /-/activity': page,
  'GET /-/activity/[id]': { ...page, address: async (given) => `/-/activity/${await someEntry(given)}` },
  'GET /api/history': reads,
  'GET /api/history/[id]': { ...reads, address: async (given) => `/api/history/${await someEntry(given)}` },
  'POST /api/history/[id]/undo': {
    ...writes(200),
    address: async (given) => `/api/history/${await someEntry(given)}/undo`,
  },

  'GET /api/files/[entity]/[field]': {
    ...reads,
    async address({ admin, key }) {
      const { path } = (await admin.call('POST', '/api/files/Author/portrait?name=a.txt', 'text')).body
      await admin.call('PATCH', `/api/data/Author/${key}`, { values: { portrait: path } })
      return `/api/files/Author/portrait?key=${key}`
    },
  },
  'POST /api/files/[entity]/[field]': {
    ...writes(201),
    address: '/api/files/Author/portrait?name=a.txt',
    body: 'text',
  },
  ...Object.fromEntries(
    ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map((method) => [`${method} /api/[route]/[...rest]`, nowhere]),
  ),

  'GET /api/session': reads,
  'POST /api/session': {
    answers: [200, 200, 200, 200],
    spends: true,
    body: async ({ team }) => ({ email: (await team.add('viewer')).email, password }),
  },
  'DELETE /api/session': { answers: [204, 204, 204, 204], spends: true },
  'GET /api/oidc': { answers: [404, 404, 404, 404] },
  'GET /api/oidc/callback': { answers: [404, 404, 404, 404] },
  'POST /api/password': { answers: [401, 204, 204, 204], body: { current: password, password } },
  'GET /api/tokens': reads,
  'POST /api/tokens': { answers: [401, 201, 201, 201], body: { name: 'Script' } },
  'DELETE /api/tokens/[id]': {
    answers: [401, 204, 204, 204],
    address: async ({ caller }) =>
      `/api/tokens/${(await caller.call('POST', '/api/tokens', { name: 'Old' })).body.id}`,
  },
  'GET /api/accounts': manages(200),
  'POST /api/accounts': { ...manages(201), body: () => ({ email: newEmail(), role: 'viewer', password }) },
  'PATCH /api/accounts/[id]': { ...manages(200), address: someAccount, body: { role: 'editor' } },
  'DELETE /api/accounts/[id]': { ...manages(204), address: someAccount },
  'DELETE /api/accounts/[id]/access': {
    ...manages(204),
    address: async (given) => `${await someAccount(given)}/access`,
  },
}
