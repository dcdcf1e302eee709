import { blockedByHidden, cascadeForbidden, mayCascade } from '@/lib/access/cascades'
import { wholeOf } from '@/lib/access/context'
import { allowedRows } from '@/lib/access/row-checks'
import type { Context } from '@/lib/inlay'
import { groupBy } from '@/lib/model/grouping'
import { getEntity, targetOf } from '@/lib/model/lookup'
import { lowerFirst } from '@/lib/model/names'
import type { Entity } from '@/lib/model/types'
import type { Impact, ImpactGroup } from '@/lib/wire/impact'
import type { Values } from '@/lib/wire/values'
import { exampleCount, followDelete, type Affected } from './cascade'
import { countRelated } from './count'
import { findByKey, findMatching, plainColumns, relatedTo } from './find'
import { labelColumns, linksOf } from './labels'
import { tupleOf } from './tuples'

const mostFollowed = 50_000

async function lostLinks(context: Context, entity: Entity, rows: Values[]): Promise<ImpactGroup[]> {
  const groups: ImpactGroup[] = []
  for (const relation of entity.relations.filter(({ kind, hidden }) => kind === 'manyToMany' && !hidden)) {
    const counts = await countRelated(context, entity, relation, rows)
    const linked = rows[counts.findIndex(Boolean)]
    if (!linked) continue
    const target = targetOf(context.model, relation)
    const query = {
      select: labelColumns(target),
      where: relatedTo(context, relation, linked),
      take: exampleCount,
    }
    groups.push({
      entity: target.name,
      relation: relation.inverse ?? '',
      effect: 'unlink',
      count: counts.reduce((sum, count) => sum + count, 0),
      examples: await linksOf(context, target, await context.db.findMany(target.name, query)),
    })
  }
  return groups
}

async function follow(
  context: Context,
  entity: Entity,
  keys: Values[],
): Promise<{ rows: Values[]; affected: Affected[]; exact: boolean }> {
  const tuples = keys.map((key) => tupleOf(entity.key, key))
  const rows = await findMatching(context, entity, entity.key, tuples, { select: plainColumns(entity) })
  return {
    rows,
    ...(await followDelete(context, new Map([[entity, rows]]), { takes: () => true, limit: mostFollowed })),
  }
}

/** Why the delete would fail over rows that the user cannot see or change, without saying which. */
async function hiddenRefusal(
  context: Context,
  entity: Entity,
  keys: Values[],
  seen: Affected[],
): Promise<string | undefined> {
  if (!context.rights.limited) return undefined
  if (entity.cannot.delete) return entity.cannot.delete
  if (!(await allowedRows(context, entity, 'delete', keys)).every(Boolean))
    return `You are not allowed to delete this ${lowerFirst(entity.title)}.`
  const { affected } = await follow(wholeOf(context), getEntity(context.inlay.model, entity.name), keys)
  const blocks = (groups: Affected[]): boolean => groups.some(({ effect }) => effect === 'block')
  if (blocks(affected) && !blocks(seen)) return blockedByHidden
  return (await mayCascade(context, affected)) ? undefined : cascadeForbidden
}

/** What deleting the rows with these keys would do. */
export async function impactOf(context: Context, entity: Entity, keys: Values[]): Promise<Impact> {
  const { rows, affected, exact } = await follow(context, entity, keys)
  const groups = await Promise.all(
    affected.map(async (group) => ({
      entity: group.entity.name,
      relation: group.holder.name,
      effect: group.effect,
      count: group.count,
      examples: await linksOf(context, group.entity, group.rows.slice(0, exampleCount)),
    })),
  )
  const deleted = [
    { entity, rows },
    ...affected.filter(({ effect }) => effect === 'delete' || effect === 'child'),
  ]
  for (const [owner, parts] of groupBy(deleted, (part) => part.entity)) {
    groups.push(
      ...(await lostLinks(
        context,
        owner,
        parts.flatMap((part) => part.rows),
      )),
    )
  }
  return { groups, exact, refusal: await hiddenRefusal(context, entity, keys, affected) }
}

export async function readImpact(context: Context, entity: Entity, key: string): Promise<Impact> {
  return impactOf(context, entity, [await findByKey(context, entity, key, entity.key)])
}
