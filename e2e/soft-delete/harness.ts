import { afterAll, beforeAll, beforeEach, expect } from 'vitest'
import softly from '@/e2e/fixtures/soft-delete/inlay.config'
import { userWith } from '@/e2e/rules/harness'
import { openFixture } from '@/e2e/support'
import { inProcessApi } from '@/e2e/support/in-process-api'
import { createInlay } from '@/lib/server/inlay'

const tables = ['Visit', 'Sponsor', 'Member', 'Hive', 'Charter', 'Tag', 'Club', 'Keeper']

/** The fixture's config, with more settings for some of its entities. */
export const softlyWith = (entities = {}, rest = {}) => ({
  ...rest,
  entities: Object.fromEntries(
    tables.map((name) => [name, { extends: softly.entities[name] ?? {}, ...entities[name] }]),
  ),
})

/** One database for a suite, emptied before each test, and the API on it with whatever config a test gives. */
export function useClubs(provider) {
  let fixture
  beforeAll(async () => {
    fixture = await openFixture({ fixture: 'soft-delete', provider })
  })
  afterAll(() => fixture.close())
  beforeEach(async () => {
    for (const table of tables) await fixture.sql(`DELETE FROM "${table}"`)
  })

  function as(config: object = softly, role = 'admin') {
    const api = inProcessApi(createInlay({ ...fixture.inlay, config }), userWith(role))
    async function ok(method, address, body?, headers?) {
      const reply = await api(method, `/api/${address}`, body, headers)
      expect(reply.status, JSON.stringify(reply.body)).toBeLessThan(300)
      return reply
    }
    const get = async (address) => (await ok('GET', address)).body
    return {
      ok,
      get,
      async refused(method, address, body?, headers?) {
        const { status, body: answer } = await api(method, `/api/${address}`, body, headers)
        return { status, ...answer.errors?.[0] }
      },
      create: async (entity, values, relations?) =>
        (await ok('POST', `data/${entity}`, { values, relations })).body,
      labels: async (address) => (await get(address)).rows.map(({ label }) => label).sort(),
      undo: (reply) => ok('POST', `history/${reply.body?.entry ?? reply.headers.get('inlay-entry')}/undo`),
    }
  }

  /** One column of the rows that match, as text, read without Inlay. */
  const stored = async (table, column, where = '1 = 1') =>
    (await fixture.sql(`SELECT "${column}" AS "value" FROM "${table}" WHERE ${where}`))
      .map(({ value }) => (value === null ? null : String(value)))
      .sort()

  return { as, stored, sql: (text) => fixture.sql(text) }
}

export const named = (...names) => ({ create: names.map((name) => ({ values: { name } })) })
export const deleted = '"deletedAt" IS NOT NULL'
export const csv = { 'content-type': 'text/csv' }
