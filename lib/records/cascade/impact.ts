import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity, getEntity, targetOf } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Entity } from '@/lib/model/entities/types'
import type { Impact, ImpactGroup } from '@/lib/model/wire/impact'
import type { Values } from '@/lib/model/wire/values'
import { wholeOf, withDeleted, type Context } from '@/lib/records/access/context'
import { countRelated } from '@/lib/records/read/count'
import { findByKey, relatedTo } from '@/lib/records/read/find'
import { labelColumns, linksOf } from '@/lib/records/read/labels'
import { allowedRows } from '@/lib/records/read/row-rights'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import { Collector } from './collector'
import { visibleGroups } from './groups'
import { blockedByHidden, cascadeForbidden, mayCascade } from './rights'
import { warningsOf } from './triggers'
import { exampleCount, type Cascade } from './types'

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

/** Why the delete would fail over rows that the user cannot see or change, without saying which. */
async function hiddenRefusal(
  viewer: Context,
  entity: Entity,
  keys: Values[],
  { stored, cascade }: Forecast,
  seen: ImpactGroup[],
): Promise<string | undefined> {
  if (!viewer.rights.limited) return undefined
  if (entity.cannot.delete) return entity.cannot.delete
  if (!(await allowedRows(viewer, entity, 'delete', keys)).every(Boolean))
    return `You are not allowed to delete this ${lowerFirst(entity.title)}.`
  const blocks = (groups: { effect: string }[]): boolean => groups.some(({ effect }) => effect === 'block')
  if (blocks(cascade.affected) && !blocks(seen)) return blockedByHidden
  return (await mayCascade(viewer, stored, cascade)) ? undefined : cascadeForbidden(viewer)
}

export interface Forecast {
  stored: StoredRows
  cascade: Cascade
}

/** Follows a delete of the rows with these keys, with everything in sight. */
export async function followDelete(viewer: Context, { name }: Entity, keys: Values[]): Promise<Forecast> {
  const stored = viewer.session.storedRows()
  const options = { takes: () => true, limit: mostFollowed, everyRow: viewer.rights.limited }
  const roots = new Map([[getEntity(viewer.inlay.model, name), keys]])
  return { stored, cascade: await new Collector(wholeOf(viewer), stored, options).delete(roots) }
}

/** What deleting the rows with these keys would do. */
export async function impactOf(
  viewer: Context,
  entity: Entity,
  keys: Values[],
  forecast: Forecast,
): Promise<Impact> {
  const { stored, cascade } = forecast
  const groups = await visibleGroups(viewer, stored.catalogue, cascade.affected)
  const refusal = await hiddenRefusal(viewer, entity, keys, forecast, groups)
  for (const [owner, rows] of groupBy(cascade.deleted, (row) => row.entity)) {
    const seen = owner && findEntity(viewer.model, owner.name)
    const values = rows.map((row) => row.values)
    if (seen && !(refusal && seen.partial))
      groups.push(...(await lostLinks(withDeleted(viewer), seen, values)))
  }
  const warnings = warningsOf(cascade)
  const exact = cascade.exact && cascade.blindSpots.every(({ reason }) => reason === 'hiddenTables')
  return { groups, exact, refusal, warnings: warnings.length > 0 ? warnings : undefined }
}

export async function readImpact(context: Context, entity: Entity, key: string): Promise<Impact> {
  const keys = [await findByKey(context, entity, key, entity.key)]
  return impactOf(context, entity, keys, await followDelete(context, entity, keys))
}
