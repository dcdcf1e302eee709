import type { Context } from '@/lib/inlay'
import { targetOf } from '@/lib/model/lookup'
import type { Entity } from '@/lib/model/types'
import type { Impact, ImpactGroup } from '@/lib/wire/impact'
import type { Values } from '@/lib/wire/values'
import { exampleCount, followDelete } from './cascade'
import { countRelated } from './count'
import { findByKey, plainColumns, relatedTo } from './find'
import { labelColumns, linksOf } from './labels'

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

/** What deleting these rows would do. They must hold `plainColumns`. */
export async function impactOf(context: Context, entity: Entity, rows: Values[]): Promise<Impact> {
  const { affected, exact } = await followDelete(context, new Map([[entity, rows]]), {
    takes: () => true,
    limit: mostFollowed,
  })
  const groups = await Promise.all(
    affected.map(async (group) => ({
      entity: group.entity.name,
      relation: group.holder.name,
      effect: group.effect,
      count: group.count,
      examples: await linksOf(context, group.entity, group.rows.slice(0, exampleCount)),
    })),
  )
  return { groups: [...groups, ...(await lostLinks(context, entity, rows))], exact }
}

export async function readImpact(context: Context, entity: Entity, key: string): Promise<Impact> {
  return impactOf(context, entity, [await findByKey(context, entity, key, plainColumns(entity))])
}
