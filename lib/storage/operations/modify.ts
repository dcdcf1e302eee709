import { isPlainObject } from '@/lib/model/schema/filter-logic'
import type { Where } from '@/lib/model/schema/query'
import type { Table } from '@/lib/model/schema/types'
import type { Values } from '@/lib/model/wire/values'
import { batchesOf } from '@/lib/storage/sql/batches'
import { findRelation, keyOf, type Scope } from '@/lib/storage/sql/scope'
import { checkedRow, clockValues } from '@/lib/storage/values/row-data'
import { conflictClause } from './conflict-clause'
import { count, findMany } from './select'

function crossesRelation(table: Table, where: unknown): boolean {
  if (Array.isArray(where)) return where.some((item) => crossesRelation(table, item))
  if (!isPlainObject(where)) return false
  return (
    Object.keys(where).some((name) => findRelation(table, name)) ||
    crossesRelation(table, [where.AND, where.OR, where.NOT])
  )
}

/** MariaDB cannot run the subquery that Prisma writes for a relation filter in an UPDATE or DELETE. */
async function runnableFilters(scope: Scope, table: Table, where: Where): Promise<Where[]> {
  if (scope.schema.provider !== 'mysql' || !crossesRelation(table, where)) return [where]
  const keys = await findMany(scope, table, { select: keyOf(table), where, lock: true })
  return batchesOf(keys, 200).map((batch) => ({ OR: batch }))
}

export async function updateMany(
  scope: Scope,
  table: Table,
  where: Where,
  values: Values,
  keep: string[] = [],
): Promise<number> {
  const row = checkedRow(table, values)
  if (!Object.keys(row).length) return count(scope, table, where)
  const update = {
    row: { ...clockValues(table, ['updatedAt']), ...row },
    keep: keep.filter((name) => !(name in row)),
    onConflict: await conflictClause(scope, table),
  }
  let total = 0
  for (const filter of await runnableFilters(scope, table, where))
    total += await scope.orm.update(scope, table, filter, update)
  return total
}

export async function deleteMany(scope: Scope, table: Table, where: Where): Promise<number> {
  let total = 0
  for (const filter of await runnableFilters(scope, table, where))
    total += await scope.orm.delete(scope, table, filter)
  return total
}
