import { groupBy } from '@/lib/model/collections/grouping'
import { lowerFirst } from '@/lib/model/entities/names'
import { identity, indexBy, isComplete, tupleOf, type Tuple } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import { findMatching } from '@/lib/records/read/find'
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
    const found = await findMatching(plan.context, entity, fields, tuples, { select: entity.key })
    const staying = found.filter((values) => !leaving.has(plan.find(entity, values)))
    const holders = indexBy(staying, (values) => tupleOf(fields, values), tuples)
    for (const { row, tuple } of claims) if (holders(tuple).length > 0) refuseDuplicate(plan, row, fields)
  }
}
