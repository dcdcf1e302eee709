import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { providers, serveFixture, type ServedFixture } from '@/e2e/support'
import { bill, schemaText, tables } from './ledger'
import { awkwardText, csvOf, damaged, importOptions, keys, prismaOperators, queries } from './malformed'

const settings = {
  seed: Number(process.env.INLAY_TEST_SEED ?? 1),
  numRuns: Number(process.env.INLAY_TEST_RUNS ?? 100),
  endOnFailure: true,
}
const internals =
  /prisma|SQLITE_|\bSELECT\b|\bINSERT\b|node_modules|\.[jt]s:\d|\[object |(?<!received )undefined|TypeError/i

const values = {
  status: 'PAID',
  total: '1.5',
  serial: '7',
  due: '2026-01-01T00:00:00Z',
  urgent: true,
  extra: '{}',
}
const change = {
  values,
  relations: {
    customer: { link: '1' },
    tags: { link: ['1'] },
    lines: {
      create: [
        {
          ref: 'a',
          values: { text: 'new' },
          relations: { parts: { create: [{ values: { text: 'new' } }] } },
        },
      ],
      update: [{ key: '1', values: { text: 'edited' }, base: { position: 1 } }],
      order: [{ ref: 'a' }, '1'],
    },
  },
}
const form = {
  key: '1',
  values: { text: 'a', billId: 1 },
  parent: { entity: 'Bill', relation: 'lines', key: '1', values },
}

describe.each(providers)('%s', { timeout: 120_000 + settings.numRuns * 500 }, (provider) => {
  let app: ServedFixture
  beforeAll(async () => {
    app = await serveFixture({ schemaText, provider })
    await app.api('POST', '/api/data/Customer', { values: { email: 'a@example.com' } })
    await app.api('POST', '/api/data/Tag', { values: { name: 'a' } })
    for (const name of ['a', 'b', 'c', 'd']) await app.api('POST', '/api/data/Bill', bill(name))
    expect((await app.api('PATCH', '/api/data/Bill/1', change)).status).toBe(200)
  })
  afterAll(() => app.close())

  async function stored() {
    const rows = []
    for (const table of tables) rows.push(await app.sql(`SELECT * FROM "${table}" ORDER BY 1, 2`))
    return rows
  }

  /** The request succeeds, or is refused in plain words and changes nothing. */
  async function endsWell(method: string, address: string, body?: unknown) {
    const before = method !== 'GET' && (await stored())
    const reply = await app.api(method, address, body)
    if (reply.status < 300) return reply
    expect(reply.status, JSON.stringify(reply.body) + app.output().slice(-1500)).toBeLessThan(500)
    expect(reply.body.errors.length).toBeGreaterThan(0)
    for (const { message } of reply.body.errors) expect(message).not.toMatch(internals)
    if (before) expect(await stored()).toEqual(before)
    return reply
  }

  const holds = <T>(inputs: fc.Arbitrary<T>, send: (input: T) => Promise<unknown>) =>
    fc.assert(
      fc.asyncProperty(inputs, async (input) => void (await send(input))),
      settings,
    )

  test('filters, sorts and searches', () => {
    const lists = fc.constantFrom(
      '/api/data/Bill?',
      '/api/data/Bill?',
      '/api/export/Bill?format=csv&',
      '/api/data/Bill/1/lines?',
    )
    return holds(fc.tuple(lists, queries), ([list, query]) => endsWell('GET', list + query))
  })

  test('cursors', async () => {
    const sorts = ['name', '-due', 'total,serial', 'customer.email', 'status,urgent']
    const cursors = []
    for (const sort of sorts) {
      const { next } = (await app.api('GET', `/api/data/Bill?limit=1&sort=${sort}`)).body
      const forged = damaged(JSON.parse(Buffer.from(next, 'base64url').toString()))
      cursors.push(forged.map((cursor) => [sort, Buffer.from(JSON.stringify(cursor)).toString('base64url')]))
    }
    await holds(
      fc.tuple(fc.oneof(...cursors), fc.constantFrom('after', 'before')),
      ([[sort, cursor], side]) => endsWell('GET', `/api/data/Bill?sort=${sort}&${side}=${cursor}`),
    )
  })

  test('keys and names in an address', () => {
    const routes = [
      'data/*',
      'data/Bill/*',
      'data/Bill/*/lines',
      'data/Bill/1/*',
      'impact/Bill/*',
      'duplicate/Bill/*',
      'choices/Bill/*',
      'files/Bill/*',
      'history/*',
      'history?after=*',
      'history?user=*',
      'history?entity=Bill&key=*',
    ]
    return holds(fc.tuple(fc.constantFrom(...routes), keys), ([route, key]) =>
      endsWell('GET', `/api/${route.replace('*', () => key)}`),
    )
  })

  test('choices', async () => {
    const asked = { ...form, q: 'a', limit: 2, exclude: ['2'], freed: ['1'] }
    await holds(damaged(asked, { labels: ['a'] }), (body) => endsWell('POST', '/api/choices/Line/bill', body))
    const picks = { picks: [{ key: '1', now: form, was: form }] }
    await holds(damaged(picks), (body) => endsWell('POST', '/api/choices/Line/bill/stale', body))
  })

  test('a Prisma operator is no value, link or key', async () => {
    for (const operator of prismaOperators) {
      const changes = [
        ...['name', 'total', 'extra', 'customerId'].map((field) => ({ values: { [field]: operator } })),
        { relations: { customer: { link: operator } } },
        { relations: { lines: { remove: [operator] } } },
      ]
      for (const given of changes)
        expect((await endsWell('PATCH', '/api/data/Bill/1', given)).status).toBe(422)
      expect((await endsWell('POST', '/api/bulk/Bill', { keys: [operator], remove: true })).status).toBe(422)
    }
  })

  test('changes', async () => {
    await holds(damaged(change), (body) => endsWell('PATCH', '/api/data/Bill/1', body))
    let made = 0
    await holds(damaged(bill('new', 1), { values: { ...values, name: 'new' } }), (body) => {
      if (body.values?.name === 'new') body.values = { ...body.values, name: `new ${++made}` }
      return endsWell('POST', '/api/data/Bill', body)
    })
  })

  test('import files and their options', async () => {
    const header = ['id', 'name', 'customer', ...Object.keys(values)]
    const rows = ['1', ''].map((id) => [id, `imported ${id}`, 'a@example.com', ...Object.values(values)])
    const options = fc.dictionary(fc.constantFrom(...importOptions), awkwardText, { maxKeys: 1 })
    const inputs = fc.tuple(
      damaged([header, ...rows]),
      fc.oneof({ weight: 3, arbitrary: fc.constant({}) }, options),
    )
    await holds(inputs, async ([table, query]) => {
      await app.sql(`DELETE FROM "Bill" WHERE name = 'imported '`)
      await endsWell('POST', `/api/import/Bill?${new URLSearchParams(query)}`, Buffer.from(csvOf(table)))
    })
  })

  test('bulk requests', async () => {
    const edit = { change: { values, relations: { tags: { link: ['1'] } } } }
    const bodies = [
      { keys: ['2', '3'], ...edit },
      { query: 'q=b', ...edit },
      { keys: ['4'], remove: true },
      { keys: ['2'], action: 'a', input: { a: 1 } },
    ]
    const filtered = fc.oneof(queries, awkwardText).map((query) => ({ query, ...edit }))
    await holds(fc.oneof(damaged(...bodies), filtered), (body) => endsWell('POST', '/api/bulk/Bill', body))
  })
})
