import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { deletesSoftly, isMarked, markColumns } from '@/lib/model/entities/soft-delete'
import { identity, indexBy, isComplete, tupleOf, type Tuple } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import { findMatching } from '@/lib/records/read/find'
import { labelColumns, linksOf } from '@/lib/records/read/labels'
import { changes, expectedTuple, isStandIn } from '../plan/expected'
import { namesOf, pathTo, visibleOf } from '../plan/places'
import { actionOf, type Plan, type PlanRow } from '../plan/plan'

export interface Claim {
  row: PlanRow
  tuple: Tuple
}

/** What a plan does to one unique index: the values that rows take, and those that they give up. */
export interface UniqueMoves {
  entity: Entity
  fields: string[]
  taken: Claim[]
  freed: Claim[]
}

export function uniqueMoves(plan: Plan): UniqueMoves[] {
  return [...groupBy(plan.rows.filter(actionOf), (row) => row.entity)].flatMap(([entity, rows]) =>
    entity.uniques.map((fields) => {
      const moving = rows.filter((row) => row.deleted || changes(row, fields))
      const taken = moving.flatMap((row) => (row.deleted ? [] : [{ row, tuple: expectedTuple(row, fields) }]))
      const freed = moving.flatMap((row) => (row.before ? [{ row, tuple: tupleOf(fields, row.before) }] : []))
      const complete = ({ tuple }: Claim): boolean => isComplete(tuple)
      return { entity, fields, taken: taken.filter(complete), freed: freed.filter(complete) }
    }),
  )
}

export function refuseDuplicate(plan: Plan, row: PlanRow, fields: string[], sibling = false): void {
  const visible = visibleOf(row, fields)
  const other = sibling ? 'Another row in this change' : `Another ${lowerFirst(row.entity.title)}`
  const message =
    visible.length > 0
      ? `${other} already has this ${namesOf(row, visible)}.`
      : `${other} already has these values.`
  plan.refuse(pathTo(row, visible.at(-1)), 'unique', message)
  if (!sibling && fields.some((name) => row.ruled?.includes(name)))
    plan.run.retry.clashes.add(row.entity.name + identity(expectedTuple(row, fields)))
}

/** The row that has the value is in no list, so it is named, if the user may know of it. */
async function refuseDeletedDuplicate(
  plan: Plan,
  row: PlanRow,
  fields: string[],
  holder: Values,
): Promise<boolean> {
  const { viewer } = plan
  const entity = findEntity(viewer.model, row.entity.name)
  if (!entity?.softDelete || !isMarked(entity, holder)) return false
  const key = [tupleOf(entity.key, holder)]
  const found = await findMatching(viewer, entity, entity.key, key, { select: labelColumns(entity) })
  const [link] = await linksOf(viewer, entity, found)
  if (!link) return false
  const visible = visibleOf(row, fields)
  const values = visible.length > 0 ? `this ${namesOf(row, visible)}` : 'these values'
  const place = deletesSoftly(entity) ? `the Deleted tab of ${entity.plural}` : `the list of ${entity.plural}`
  const message = `The deleted ${lowerFirst(entity.title)} “${link.label}” still has ${values}. Restore it or remove it for good, from ${place}.`
  plan.refuse(pathTo(row, visible.at(-1)), 'unique', message)
  return true
}

/** Of two rows in the plan that take the same unique value, the later one is the duplicate. */
export function checkDuplicates(plan: Plan, moves: UniqueMoves[]): void {
  for (const { fields, taken } of moves) {
    const seen = new Set<string>()
    for (const { row, tuple } of taken) {
      if (seen.has(identity(tuple))) refuseDuplicate(plan, row, fields, true)
      seen.add(identity(tuple))
    }
  }
}

/** Asks the database for every clash with a stored row. A write would only tell of the first. */
export async function checkStoredDuplicates(plan: Plan, moves: UniqueMoves[]): Promise<void> {
  for (const { entity, fields, taken, freed } of moves) {
    const claims = taken.filter(({ tuple }) => !tuple.some(isStandIn))
    const tuples = claims.map(({ tuple }) => tuple)
    const leaving = new Set<PlanRow | undefined>(freed.map(({ row }) => row))
    const found = await findMatching(plan.context, entity, fields, tuples, {
      select: [...entity.key, ...markColumns(entity)],
    })
    const staying = found.filter((values) => !leaving.has(plan.find(entity, values)))
    const holders = indexBy(staying, (values) => tupleOf(fields, values), tuples)
    for (const { row, tuple } of claims) {
      const [holder] = holders(tuple).toSorted(
        (a, b) => Number(isMarked(entity, a)) - Number(isMarked(entity, b)),
      )
      if (holder && !(await refuseDeletedDuplicate(plan, row, fields, holder)))
        refuseDuplicate(plan, row, fields)
    }
  }
}
