import { groupBy } from '@/lib/model/collections/grouping'
import { indexBy, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import { columnNames } from '@/lib/records/cascade/referring'
import { findMatching } from '@/lib/records/read/find'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import { sharedKey } from '../plan/places'
import { actionOf, type Plan } from '../plan/plan'
import { checkStoredDuplicates, type UniqueMoves } from './uniques'

function isEnforced(entity: Entity, table: StoredTable): boolean {
  const key = columnNames(entity, table, entity.key)
  return !table.inherited && table.uniques.some((names) => names.every((name) => key.includes(name)))
}

/**
 * A join table with no primary key, or a table that others inherit from, lets rows share a key. There a write must
 * reach only the rows that it means, and must not make another such pair.
 */
export async function checkUnenforcedKeys(plan: Plan, moves: UniqueMoves[]): Promise<void> {
  for (const [entity, rows] of groupBy(plan.rows.filter(actionOf), (row) => row.entity)) {
    if (isEnforced(entity, await plan.tables.tableOf(entity.name))) continue
    const stored = rows.filter(({ before }) => before)
    const keys = stored.map(({ before }) => tupleOf(entity.key, before ?? {}))
    const found = await findMatching(plan.context, entity, entity.key, keys, { select: entity.key })
    const rowsWith = indexBy(found, (values) => tupleOf(entity.key, values), keys)
    stored.forEach(({ path, copies = 1 }, at) => {
      if (rowsWith(keys[at] ?? []).length > copies) plan.refuse(path, 'ambiguous', sharedKey(entity))
    })
    await checkStoredDuplicates(
      plan,
      moves.filter((move) => move.entity === entity && move.fields.join() === entity.key.join()),
    )
  }
}
