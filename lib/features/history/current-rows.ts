import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity, findRelation, targetOf } from '@/lib/model/entities/lookup'
import { tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { Query } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { findMatching } from '@/lib/records/read/find'
import { keyOf, parseKeys } from '@/lib/records/read/keys'
import { rowId } from './net'
import type { KeptLink } from './types'

/** The rows that have these keys now, by `rowId`. Entities that the context's model lacks have none. */
export async function currentRows(
  context: Context,
  wanted: { entity: string; key: string }[],
  queryFor: (entity: Entity) => Query,
): Promise<Map<string, Values>> {
  const found = new Map<string, Values>()
  for (const [name, group] of groupBy(wanted, ({ entity }) => entity)) {
    const entity = findEntity(context.model, name)
    if (!entity?.key.length) continue
    const keys = parseKeys(context, entity, [...new Set(group.map(({ key }) => key))])
    const tuples = keys.map((key) => tupleOf(entity.key, key))
    for (const row of await findMatching(context, entity, entity.key, tuples, queryFor(entity)))
      found.set(rowId(name, keyOf(context, entity, row)), row)
  }
  return found
}

/** Those of the links that exist now. */
export async function currentLinks(context: Context, links: KeptLink[]): Promise<Set<KeptLink>> {
  const present = new Set<KeptLink>()
  for (const group of groupBy(links, ({ owner, relation }) => rowId(owner.entity, relation)).values()) {
    const entity = findEntity(context.model, group[0]?.owner.entity ?? '')
    const relation = entity && findRelation(entity, group[0]?.relation ?? '')
    if (!entity || relation?.kind !== 'manyToMany') continue
    const target = targetOf(context.model, relation)
    const owners = parseKeys(context, entity, [...new Set(group.map(({ owner }) => owner.key))])
    const pairs = await context.db.findLinks(entity.name, relation.name, owners)
    const found = new Set(
      pairs.map(([own, far]) => `${keyOf(context, entity, own)} ${keyOf(context, target, far)}`),
    )
    for (const link of group) if (found.has(`${link.owner.key} ${link.target.key}`)) present.add(link)
  }
  return present
}
