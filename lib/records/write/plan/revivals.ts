import { groupBy } from '@/lib/model/collections/grouping'
import { own } from '@/lib/model/collections/own'
import { belongsTos } from '@/lib/model/entities/lookup'
import { deletesSoftly, isMarked } from '@/lib/model/entities/soft-delete'
import { indexBy, isComplete, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import { within } from '@/lib/model/inference/joins'
import { sameValue } from '@/lib/model/values'
import type { Values } from '@/lib/model/wire/values'
import { rowsGranted } from '@/lib/records/access/rights'
import { allColumns, findMatching } from '@/lib/records/read/find'
import { expectedTuple, isStandIn } from './expected'
import { actionOf, endsSoftDeleted, softActionOf, type Plan, type PlanRow } from './plan'

/** The unique indexes that allow each pair of records one row. */
function pairsOf(entity: Entity): string[][] {
  return entity.uniques.filter((names) => {
    const sides = belongsTos(entity).filter(({ fields }) => within(fields, names))
    return (
      sides.length > 1 &&
      within(
        names,
        sides.flatMap(({ fields }) => fields),
      )
    )
  })
}

/** The row gets what a new one would, and nothing of its earlier life but what the database generated. */
function revive(row: PlanRow, before: Values): void {
  const { entity, set } = row
  const linked = [...row.links.keys()].flatMap(({ fields }) => fields)
  for (const field of entity.fields) {
    const { name } = field
    if (own(set, name) === undefined && !field.generated && !linked.includes(name))
      set[name] = field.list ? [] : null
    const value = own(set, name)
    // A missing value stays in the plan, to be refused as it would be in a new row.
    const isKept =
      value !== undefined &&
      sameValue(field, value, before[name] ?? null) &&
      !(field.required && value === null)
    if (isKept || name === entity.version) Reflect.deleteProperty(set, name)
  }
  Object.assign(row, { before, held: true, revived: true, touched: true })
}

async function revivePairs(plan: Plan, entity: Entity, pair: string[], rows: PlanRow[]): Promise<void> {
  const claims = rows
    .filter(({ before }) => !before)
    .map((row) => ({ row, tuple: expectedTuple(row, pair) }))
    .filter(({ tuple }) => isComplete(tuple) && !tuple.some(isStandIn))
  const tuples = claims.map(({ tuple }) => tuple)
  const where = rowsGranted(plan.viewer.rights, entity, 'read')
  const found = await findMatching(plan.context, entity, pair, tuples, {
    select: allColumns(entity),
    where,
    lock: true,
  })
  const holders = indexBy(found, (values) => tupleOf(pair, values), tuples)
  const taken = new Set<Values>()
  for (const { row, tuple } of claims) {
    const [before, another] = holders(tuple)
    // With several, the index does not cover deleted rows, and a new row can stand beside them.
    if (!before || another || taken.has(before)) continue
    const planned = plan.find(entity, before)
    const isLeaving = !!planned && softActionOf(planned) === 'delete'
    const isFree = isLeaving || (isMarked(entity, before) && !(planned && actionOf(planned)))
    const hasOwnKey = entity.key.some(
      (name) => !pair.includes(name) && name in row.set && row.set[name] !== before[name],
    )
    if (!isFree || hasOwnKey) continue
    if (isLeaving) Object.assign(planned, { set: {}, touched: false })
    taken.add(before)
    revive(row, before)
  }
}

/**
 * A new join row whose pair a soft-deleted row still holds could never be stored, so it takes that row's place.
 * Call it after the `before` listeners, to which it is a new row like any other.
 */
export async function planRevivals(plan: Plan): Promise<void> {
  if (plan.isRestore || !plan.hasFired) return
  const created = plan.rows.filter(
    (row) => deletesSoftly(row.entity) && actionOf(row) === 'create' && !endsSoftDeleted(row),
  )
  for (const [entity, rows] of groupBy(created, (row) => row.entity))
    for (const pair of pairsOf(entity)) await revivePairs(plan, entity, pair, rows)
}
