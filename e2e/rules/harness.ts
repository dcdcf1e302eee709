import { afterAll, beforeAll, beforeEach, expect } from 'vitest'
import { openFixture } from '@/e2e/support'
import { Refusal } from '@/lib/model/wire/refusal'
import { contextOf } from '@/lib/records/access/context'
import { listRows } from '@/lib/records/read/list'
import { entityNamed } from '@/lib/records/read/model'
import { readRecord } from '@/lib/records/read/record'
import { remove, save } from '@/lib/records/write/save'
import { createInlay } from '@/lib/server/inlay'

export const userWith = (role, name = role) => ({ id: name, email: `${name}@example.com`, name, role })

/** One database for a suite, emptied before each test, and Inlay on it with whatever config a test gives. */
export function useRules(provider) {
  let fixture
  beforeAll(async () => {
    fixture = await openFixture({ fixture: 'rules', provider })
  })
  afterAll(() => fixture.close())
  beforeEach(async () => {
    for (const table of ['Invoice', 'Task', 'Project', 'Client', 'Label', 'Log'])
      await fixture.sql(`DELETE FROM "${table}"`)
  })

  function as(config = {}, user = userWith('admin')) {
    const context = contextOf(createInlay({ ...fixture.inlay, config }), user)
    const entity = (name) => entityNamed(context, name)
    return {
      context,
      entity,
      create: async (name, values, relations) =>
        save(context, { entity: entity(name), change: { values, relations } }),
      update: async (name, key, change) => save(context, { entity: entity(name), key, change }),
      remove: async (name, key) => remove(context, { entity: entity(name), key }),
      read: async (name, key) => readRecord(context, entity(name), key),
      list: async (name, query = '') => listRows(context, entity(name), new URLSearchParams(query)),
    }
  }

  const column = async (table, name) =>
    (await fixture.sql(`SELECT "${name}" AS "value" FROM "${table}" ORDER BY "id"`)).map(({ value }) =>
      typeof value === 'bigint' ? Number(value) : value,
    )

  return { as, column, fixture: () => fixture }
}

/** The refusal that a call ends in. */
export async function refused(call) {
  const error = await call.then(
    () => undefined,
    (thrown) => thrown,
  )
  if (error && !(error instanceof Refusal)) throw error
  expect(error, 'expected a refusal').toBeDefined()
  return { status: error.status, errors: error.errors, ...error.errors[0] }
}

export const task = (title, more = {}) => ({ values: { title, slug: title, ...more } })
