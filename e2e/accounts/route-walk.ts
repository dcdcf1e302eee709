import { afterAll, beforeAll, expect, test } from 'vitest'
import { routeTable } from './route-table'
import type { Team } from './team'

/** Declares the tests that call every route as every role, on a server of the `accounts` fixture. */
export function walkRoutes(serve: () => Promise<Team>) {
  const roles = ['viewer', 'editor', 'admin']
  let team: Team
  const members = {}

  beforeAll(async () => {
    team = await serve()
    for (const role of roles) members[role] = await team.member(role)
  }, 900_000)
  afterAll(() => team?.close())

  const stored = async () => [
    await team.sql('SELECT * FROM "Author"'),
    await team.sql('SELECT * FROM "Book"'),
  ]

  async function walk(route: string, caller) {
    const [method, pattern] = route.split(' ')
    const { address, body } = routeTable[route]
    const author = {
      values: { name: 'Ursula' },
      relations: { books: { create: [{ values: { title: 'Tides' } }] } },
    }
    const { key } = (await members['admin'].call('POST', '/api/data/Author', author)).body
    const made = (value) =>
      typeof value === 'function' ? value({ team, caller, admin: members['admin'], key }) : value
    const parameters = { entity: 'Author', relation: 'books', member: 'books', key }
    const target = (await made(address)) ?? pattern.replace(/\[(\w+)\]/g, (_, name) => parameters[name])
    const sent = await made(body)
    const before = await stored()
    const reply = await caller.call(method, target, sent)
    if (reply.status >= 300) expect(await stored(), 'a refused request changes nothing').toEqual(before)
    return reply
  }

  test.each(Object.keys(routeTable))('%s answers each role as it should', async (route) => {
    const { answers, spends } = routeTable[route]
    const replies = [await walk(route, team.anyone)]
    for (const role of roles)
      replies.push(await walk(route, spends ? await team.member(role) : members[role]))
    expect(
      replies.map(({ status }) => status),
      replies.at(-1).raw.slice(0, 300),
    ).toEqual(answers)

    const [signedOut] = replies
    expect(signedOut.raw).not.toMatch(/Author|Ursula|Tides/)
    if (signedOut.status === 401)
      expect(signedOut.body).toEqual({
        errors: [{ path: [], code: 'signedOut', message: expect.any(String) }],
      })
    if (signedOut.status === 303)
      expect(signedOut.headers.location.split('?')[0]).toBe(
        `${new URL(team.baseUrl).pathname.replace(/\/$/, '')}/-/sign-in`,
      )
  })

  test('an address answers only the methods that it has', async () => {
    const statusOf = async (method) => (await members['admin'].call(method, '/api/model')).status
    expect([await statusOf('HEAD'), await statusOf('OPTIONS'), await statusOf('DELETE')]).toEqual([
      200, 204, 405,
    ])
  })

  test('no page tells of the model when signed out, however it is asked for', async () => {
    const admin = { id: 'x', email: 'x@example.com', name: 'x', role: 'admin' }
    const claimed = btoa(JSON.stringify({ identity: { by: 'local', user: admin } }))
    const paths = [
      '/Author',
      '/Author/1',
      '/Nothing',
      '/-/sign-in',
      '/-/sign-in/',
      '/api/model',
      '/Author.rsc',
    ]
    const nearOpen = [
      '/api/health/../model',
      '/_next/static/../../Author',
      '/_next/static/none.js',
      '/icon.svg/1',
      '/-/assets/../../Author',
      '/-/assets/none.js',
    ]
    for (const headers of [{}, { rsc: '1' }, { 'inlay-screen': 'frame' }, { 'x-inlay-visit': claimed }]) {
      for (const address of [...paths, ...nearOpen]) {
        const { status, raw } = await team.anyone.withHeaders(headers).call('GET', address)
        expect(status, address).toBeLessThan(500)
        expect(raw, address).not.toMatch(/Author|Ursula|Book/)
      }
    }
  })
}
