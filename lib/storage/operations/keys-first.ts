import type { Query } from '@/lib/model/schema/query'
import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Values } from '@/lib/model/wire/values'
import { batchesOf } from '@/lib/storage/sql/batches'
import { columnNamed, keyOf } from '@/lib/storage/sql/scope'

const isLarge = ({ type, native = '' }: Column): boolean =>
  type === 'json' || type === 'bytes' || /text|blob|geom|polygon|linestring/i.test(native)

/**
 * MySQL 8 puts every selected value into its sort buffer, and fails on one that does not fit. So where a large
 * column is selected, only the keys are sorted, and the rows are then read in no order.
 */
export async function readKeysFirst(
  table: Table,
  query: Query,
  read: (query: Query) => Promise<Values[]>,
): Promise<Values[]> {
  const key = keyOf(table)
  const extra = query.select.filter((name) => !key.includes(name))
  if (key.length === 0 || !extra.some((name) => isLarge(columnNamed(table, name)))) return read(query)
  const idOf = (row: Values): string => JSON.stringify(key.map((name) => row[name]))
  const keys = await read({ ...query, select: key })
  const rows = new Map<string, Values>()
  for (const batch of batchesOf(keys, 500)) {
    const [only] = key
    const listed =
      only && key.length === 1 ? { [only]: { in: batch.map((row) => row[only]) } } : { OR: batch }
    const where = { AND: [query.where ?? {}, listed] }
    for (const row of await read({ select: [...key, ...extra], where, lock: query.lock, cut: query.cut }))
      rows.set(idOf(row), row)
  }
  const found = keys.map((row) => rows.get(idOf(row))).filter((row) => row !== undefined)
  // A row has changed between the two reads, or a view's key is not unique.
  if (found.length !== keys.length || rows.size !== keys.length) return read(query)
  return found.map((row) => Object.fromEntries(query.select.map((name) => [name, row[name] ?? null])))
}
