import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity, findRelation } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { ImpactGroup } from '@/lib/model/wire/impact'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { rowsGranted } from '@/lib/records/access/rights'
import { labelColumns, linksOf } from '@/lib/records/read/labels'
import { allowedRows } from '@/lib/records/read/row-rights'
import type { Catalogue } from '@/lib/storage/catalogue/catalogue'
import { tableTitle } from '@/lib/storage/catalogue/names'
import { entityShowing } from './referring'
import { exampleCount, isDeletion, type Affected } from './types'

async function visibleRows(viewer: Context, entity: Entity, group: Affected): Promise<[number, Values[]]> {
  const where = rowsGranted(viewer.rights, entity, 'read')
  const rows = group.rows.map(({ values }) => values)
  if (!where) return [group.count, rows]
  if (isDeletion(group)) {
    const allowed = await allowedRows(viewer, entity, 'read', rows)
    const seen = rows.filter((_, at) => allowed[at])
    return [seen.length, seen]
  }
  let count = 0
  const examples: Values[] = []
  for (const source of group.sources) {
    count += await source.count({ where })
    const found = await source.find({ where, select: labelColumns(entity), take: exampleCount })
    examples.push(...found.flat().map(({ values }) => values))
  }
  return [Math.min(count, group.count), examples]
}

/** One relation may stand for several foreign keys, as where tables inherit. */
export function mergeGroups(groups: ImpactGroup[]): ImpactGroup[] {
  const alike = groupBy(groups, ({ entity, relation, effect, unmodelled }) =>
    [entity, relation, effect, unmodelled].join(),
  )
  return [...alike.values()].map((parts) =>
    parts.reduce((sum, { count, examples }) => ({
      ...sum,
      count: sum.count + count,
      examples: [...sum.examples, ...examples].slice(0, exampleCount),
    })),
  )
}

/** What a cascade does, as far as this user may know. */
export async function visibleGroups(
  viewer: Context,
  catalogue: Catalogue,
  affected: Affected[],
): Promise<ImpactGroup[]> {
  const groups: ImpactGroup[] = []
  for (const group of affected) {
    const { effect, table, holder } = group
    const shown = entityShowing(viewer, catalogue, table)
    const seen = shown && findEntity(viewer.model, shown.name)
    if (effect === 'follow' || (shown && !seen) || (!group.entity && seen?.partial)) continue
    if (!seen || !group.entity) {
      groups.push({
        entity: tableTitle(table),
        relation: '',
        effect,
        count: group.count,
        examples: [],
        unmodelled: true,
      })
      continue
    }
    const relation = holder && findRelation(seen, holder.name)
    const [count, rows] = await visibleRows(viewer, seen, group)
    // Examples would tell what a withheld relation leads to.
    const examples = holder && !relation ? [] : await linksOf(viewer, seen, rows.slice(0, exampleCount))
    if (count > 0) groups.push({ entity: seen.name, relation: relation?.name ?? '', effect, count, examples })
  }
  return mergeGroups(groups)
}
