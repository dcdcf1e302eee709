import { groupBy } from '@/lib/model/collections/grouping'
import { pick } from '@/lib/model/entities/tuples'
import type { Values } from '@/lib/model/wire/values'
import type { LinkPair } from '@/lib/storage/operations/links'
import type { Plan, PlanRow } from '../plan/plan'

/** Links are removed by the keys that rows had, before any write, and added by those they end up with. */
export async function writePairs(plan: Plan, action: 'add' | 'remove'): Promise<void> {
  const { session: db } = plan.context
  const keyOf = (row: PlanRow): Values => pick(row.entity.key, row.current ?? row.before ?? {})
  const pairs = plan.pairs.filter(
    (pair) => pair.action === action && (action === 'remove' || !pair.owner.deleted),
  )
  for (const [relation, group] of groupBy(pairs, (pair) => pair.relation)) {
    const table = group[0]?.owner.entity.name ?? ''
    const links = group.map(({ owner, target }): LinkPair => [keyOf(owner), keyOf(target)])
    await (action === 'add'
      ? db.addLinks(table, relation.name, links)
      : db.removeLinks(table, relation.name, links))
  }
}

/** With no foreign keys, nothing else would remove the links of a deleted row. */
export async function dropOrphanedPairs(plan: Plan): Promise<void> {
  const { session: db, inlay } = plan.context
  if (inlay.schema.relationMode !== 'prisma') return
  for (const [entity, rows] of groupBy(
    plan.rows.filter((row) => row.deleted && row.before && !row.stays),
    (row) => row.entity,
  )) {
    for (const { name, fields } of entity.relations.filter(({ kind }) => kind === 'manyToMany')) {
      const links = await db.findLinks(
        entity.name,
        name,
        rows.map((row) => pick(fields, row.before ?? {})),
      )
      await db.removeLinks(entity.name, name, links)
    }
  }
}
