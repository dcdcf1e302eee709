import { groupBy } from '@/lib/model/collections/grouping'
import { referrersOf } from '@/lib/model/entities/parts'
import { looseIdentity, tupleOf } from '@/lib/model/entities/tuples'
import type { Relation } from '@/lib/model/entities/types'
import { pointsAnywhere } from '@/lib/records/read/find'
import type { UniqueMoves } from '../checks/uniques'
import { changes } from '../plan/expected'
import { actionOf, type Plan, type PlanRow } from '../plan/plan'

/** `row` cannot be written until `on` has been. */
export type Dependency = { row: PlanRow; on: PlanRow } & (
  | { /** `row` links to `on`, which is new or gets another key. */ reason: 'link'; holder: Relation }
  | { /** `row` is deleted, and `on` still points at it. */ reason: 'reference'; holder: Relation }
  | { /** `row` takes a unique value that `on` still has. */ reason: 'unique'; fields: string[] }
)

function linkDependencies(rows: PlanRow[]): Dependency[] {
  return rows.flatMap((row) =>
    [...(row.deleted ? [] : row.links)].flatMap(([holder, { target }]): Dependency[] =>
      target && changes(target, holder.targetFields) ? [{ row, on: target, reason: 'link', holder }] : [],
    ),
  )
}

/** Values are compared loosely: where the collation is stricter, a needless dependency does no harm. */
function referenceDependencies(plan: Plan, rows: PlanRow[]): Dependency[] {
  const byEntity = groupBy(rows, (row) => row.entity)
  return [
    ...groupBy(
      rows.filter((row) => row.deleted),
      (row) => row.entity,
    ),
  ].flatMap(([target, deleted]) =>
    referrersOf(plan.context.model, target).flatMap(({ entity, holder }) => {
      const gone = groupBy(deleted, (row) => looseIdentity(tupleOf(holder.targetFields, row.before ?? {})))
      return (byEntity.get(entity) ?? []).flatMap((on) => {
        if (!on.before || !pointsAnywhere(holder, on.before)) return []
        const pointed = gone.get(looseIdentity(tupleOf(holder.fields, on.before))) ?? []
        return pointed
          .filter((row) => row !== on)
          .map((row): Dependency => ({ row, on, reason: 'reference', holder }))
      })
    }),
  )
}

function uniqueDependencies(moves: UniqueMoves[]): Dependency[] {
  return moves.flatMap(({ fields, taken, freed }) => {
    if (freed.length === 0) return []
    const holders = groupBy(freed, ({ tuple }) => looseIdentity(tuple))
    return taken.flatMap(({ row, tuple }) =>
      (holders.get(looseIdentity(tuple)) ?? [])
        .filter((holder) => holder.row !== row)
        .map((holder): Dependency => ({ row, on: holder.row, reason: 'unique', fields })),
    )
  })
}

export function dependenciesOf(plan: Plan, moves: UniqueMoves[]): Dependency[] {
  const rows = plan.rows.filter(actionOf)
  return [...linkDependencies(rows), ...referenceDependencies(plan, rows), ...uniqueDependencies(moves)]
}
