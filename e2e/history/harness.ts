import { afterAll, beforeAll } from 'vitest'
import { userWith } from '@/e2e/rules/harness'
import { openFixture } from '@/e2e/support'
import { saveOnce } from '@/lib/features/history/once'
import { readEntry, readHistory } from '@/lib/features/history/read/feed'
import { undo } from '@/lib/features/history/undo/undo'
import { contextOf } from '@/lib/records/access/context'
import { entityNamed } from '@/lib/records/read/model'
import { saveAll } from '@/lib/records/write/save'
import { createInlay } from '@/lib/server/inlay'

/** One user's view of an Inlay. Each write gives its entry's id, and the key of its record. */
function acting(inlay, user = userWith('admin')) {
  const context = contextOf(inlay, user)
  const entity = (name) => entityNamed(context, name)
  async function write(name, edit, options = {}) {
    const { result, entry } = await saveOnce(context, undefined, (saving) =>
      saveAll(saving, [{ entity: entity(name), ...edit }], options),
    )
    return { key: result.keys[0], refs: result.refs, entry }
  }
  return {
    context,
    entity,
    create: (name, values, relations?) => write(name, { change: { values, relations } }),
    update: (name, key, values, relations?) => write(name, { key, change: { values, relations } }),
    remove: (name, key) => write(name, { key, remove: true }, { children: true }),
    undo: async (id) => (await saveOnce(context, undefined, (saving) => undo(saving, id))).entry,
    entry: (id, filter?, skip?) => readEntry(context, id, filter, skip),
    history: async (filter?) => (await readHistory(context, filter)).entries,
  }
}

/** Every row of every table, join tables included, as the raw driver gives it. */
export async function dump({ schema, sql }) {
  const joins = schema.tables.flatMap((table) =>
    table.relations
      .filter(({ list, target, inverse }) => {
        const other = schema.tables.find(({ name }) => name === target)
        return list && other.relations.find(({ name }) => name === inverse)?.list
      })
      .map(({ relationName }) => `_${relationName}`),
  )
  const text = (row) =>
    JSON.stringify(row, (_, value) =>
      typeof value === 'bigint'
        ? String(value)
        : value instanceof ArrayBuffer
          ? Buffer.from(value).toString('hex')
          : value,
    )
  const tables = {}
  for (const name of new Set([...schema.tables.map(({ dbName }) => dbName), ...joins]))
    tables[name] = (await sql(`SELECT * FROM "${name}"`)).map(text).sort()
  return tables
}

export function useFixture(options) {
  let fixture
  beforeAll(async () => {
    fixture = await openFixture(options)
  })
  afterAll(() => fixture.close())
  return {
    fixture: () => fixture,
    dump: () => dump(fixture),
    as: (user?, config = fixture.inlay.config) => acting(createInlay({ ...fixture.inlay, config }), user),
  }
}

let serial = 0
export const unique = (stem) => `${stem}-${++serial}`
