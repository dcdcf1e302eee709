import { groupBy } from '@/lib/model/collections/grouping'
import { targetOf } from '@/lib/model/entities/lookup'
import { identity, indexBy, pick, referredTuple, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Sort } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { childFilter, findMatching } from './find'
import { parseSort, sortByLabel } from './sort'

export function relationSort(context: Context, relation: Relation): Sort[] {
  const target = targetOf(context.model, relation)
  return !relation.sort && relation.kind === 'manyToMany'
    ? sortByLabel(context, target)
    : parseSort(context, target, relation.sort)
}

/** For each owner, all the rows of its relation, in order. The caller sees to it that they are not too many. */
export async function findRelated(
  context: Context,
  entity: Entity,
  relation: Relation,
  owners: Values[],
  select: string[],
): Promise<Values[][]> {
  if (owners.length === 0) return []
  const target = targetOf(context.model, relation)
  const query = { select, orderBy: relationSort(context, relation), where: childFilter(context, relation) }
  const tuples = owners.map((row) => tupleOf(relation.fields, row))
  const theirs = (row: Values): string => identity(tupleOf(relation.targetFields, row))
  if (relation.kind !== 'manyToMany') {
    const found = await findMatching(context, target, relation.targetFields, tuples, query)
    return tuples.map(indexBy(found, (row) => referredTuple(target, relation.targetFields, row), tuples))
  }
  const links = await context.db.findLinks(
    entity.name,
    relation.name,
    owners.map((row) => pick(relation.fields, row)),
  )
  const wanted = links.map(([, far]) => tupleOf(relation.targetFields, far))
  const found = await findMatching(context, target, relation.targetFields, wanted, query)
  const rank = new Map(found.map((row, at) => [theirs(row), at]))
  const linksOf = groupBy(links, ([own]) => identity(tupleOf(relation.fields, own)))
  return tuples.map((tuple) =>
    (linksOf.get(identity(tuple)) ?? [])
      .map(([, far]) => rank.get(theirs(far)) ?? -1)
      .sort((a, b) => a - b)
      .map((at) => found[at])
      .filter((row) => row !== undefined),
  )
}
