import { targetOf } from '@/lib/model/entities/lookup'
import { indexBy, matching, pick, referredTuple, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import type { Total } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { childFilter } from './find'

/** Counting a million rows takes longer than reading a page of them. */
const mostCounted = 10_000

export async function countRows(
  context: Context,
  entity: Entity,
  where: Where = {},
  exact = false,
): Promise<Total> {
  const count = await context.db.count(entity.name, where, exact ? undefined : mostCounted + 1)
  return exact || count <= mostCounted ? { count, exact: true } : { count: mostCounted, exact: false }
}

/** For each row, how many rows its to-many relation has. */
export async function countRelated(
  context: Context,
  entity: Entity,
  relation: Relation,
  rows: Values[],
): Promise<number[]> {
  if (rows.length === 0) return []
  if (relation.kind === 'manyToMany') {
    return context.db.countLinks(
      entity.name,
      relation.name,
      rows.map((row) => pick(relation.fields, row)),
    )
  }
  const target = targetOf(context.model, relation)
  const tuples = rows.map((row) => tupleOf(relation.fields, row))
  const groups = await Promise.all(
    matching(target, relation.targetFields, tuples).map((batch) =>
      context.db.group(target.name, {
        by: relation.targetFields,
        where: all(batch, childFilter(context, relation)),
      }),
    ),
  )
  const groupsOf = indexBy(
    groups.flat(),
    ({ values }) => referredTuple(target, relation.targetFields, values),
    tuples,
  )
  return tuples.map((tuple) => groupsOf(tuple).reduce((sum, { count }) => sum + count, 0))
}
