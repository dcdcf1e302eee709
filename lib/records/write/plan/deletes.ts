import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity, findRelation, inverseOf } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { identity, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import { Collector } from '@/lib/records/cascade/collector'
import { blockedByHidden, cascadeForbidden, mayCascade } from '@/lib/records/cascade/rights'
import { isDeletion, type Affected, type Cascade } from '@/lib/records/cascade/types'
import { linksOf } from '@/lib/records/read/labels'
import { tableTitle } from '@/lib/storage/catalogue/names'
import { imageId } from '@/lib/storage/images/image'
import { sharedKey } from './places'
import { storedId, type Plan, type PlanRow } from './plan'

const storedValues = (rows: PlanRow[]): Values[] =>
  rows.map(({ before }) => before).filter((values) => !!values)

/** Finds the deleted row that another points at. */
function causes(plan: Plan, holder: Relation | undefined): (row: Values) => PlanRow | undefined {
  if (!holder) return () => undefined
  const gone = plan.rows.filter((row) => row.deleted && row.entity.name === holder.target)
  const index = new Map(gone.map((row) => [identity(tupleOf(holder.targetFields, row.before ?? {})), row]))
  return (row) => index.get(identity(tupleOf(holder.fields, row)))
}

async function refuseBlocked(plan: Plan, group: Affected, fallback: PlanRow): Promise<void> {
  const { entity, holder, table, count } = group
  const rows = group.rows.map(({ values }) => values)
  const cause = causes(plan, holder)(rows[0] ?? {}) ?? fallback
  const refuse = (message: string): void => plan.refuse(cause.path, 'blocked', message)
  const refer = count === 1 ? 'refers' : 'refer'
  if (!entity && !plan.viewer.rights.limited)
    return refuse(
      `This cannot be deleted: ${count} ${count === 1 ? 'row' : 'rows'} of “${tableTitle(table)}” still ${refer} to it.`,
    )
  const seen = entity && findEntity(plan.viewer.model, entity.name)
  if (!seen || seen.partial || (holder && !findRelation(seen, holder.name)))
    return refuse(
      entity && !seen ? blockedByHidden : 'This cannot be deleted: other records still refer to it.',
    )
  const examples = (await linksOf(plan.viewer, seen, rows.slice(0, 3))).map(
    ({ label, deleted }) => `“${label}”${deleted ? ' among the deleted' : ''}`,
  )
  const blockers = `${count} ${lowerFirst(count === 1 ? seen.title : seen.plural)}`
  const subject = cause.implied ? `a ${lowerFirst(cause.entity.title)} that would go with it` : 'it'
  const listed = examples.join(', ') + (count > examples.length ? ', …' : '')
  refuse(`This cannot be deleted: ${blockers} still ${refer} to ${subject} (${listed}).`)
}

/** A new row under one that is deleted is never created. Any other link to a deleted row is a mistake. */
export function dropDependents(plan: Plan): void {
  const { model } = plan.context
  for (const row of plan.rows) {
    if (!row.before && row.parent?.row.deleted) row.deleted = true
  }
  for (const row of plan.rows) {
    for (const [holder, { target, path }] of row.links) {
      const moved =
        row.deleted &&
        row.before &&
        !row.implied &&
        target &&
        inverseOf(model, holder) &&
        path.at(-2) === 'link'
      if (moved) plan.refuse(path, 'contradiction', 'This change both links and deletes this row.')
      else if (target?.deleted && !row.deleted)
        plan.refuse(path, 'contradiction', `This change deletes the ${lowerFirst(holder.label)} chosen here.`)
    }
  }
  for (const { action, owner, target, path } of plan.pairs) {
    if (action === 'add' && target.deleted && !owner.deleted)
      plan.refuse(path, 'contradiction', 'This change both links and deletes this row.')
  }
}

/** Rows that share a key go together. Those that the change names may do so only if they are identical. */
function countCopies(plan: Plan, { deleted }: Cascade): void {
  for (const [row, copies] of groupBy(deleted, ({ entity, values }) => entity && plan.find(entity, values))) {
    if (!row || copies.length === 1) continue
    row.copies = copies.length
    if (!row.implied && new Set(copies.map(({ table, image }) => imageId(table, image))).size > 1)
      plan.refuse(row.path, 'ambiguous', sharedKey(row.entity))
  }
}

/**
 * Adds every row that the plan's deletes take with them, and refuses those that something still needs. Inlay
 * deletes them itself, so that events and checks see each one whether or not the database would cascade.
 */
export async function planDeletes(plan: Plan): Promise<void> {
  const asked = plan.rows.filter((row) => row.deleted && row.before)
  const [first] = asked
  if (!first) return
  const moving = groupBy(
    plan.rows.filter((row) => row.links.size > 0),
    (row) => row.entity,
  )
  const roots = new Map<Entity, Values[]>(
    [...groupBy(asked, (row) => row.entity)].map(([entity, rows]) => [entity, storedValues(rows)]),
  )
  const stays = (entity: Entity, row: Values): boolean => plan.run.retry.kept.has(storedId(entity, row))
  const areRecords = plan.roots.some(({ isRemoval }) => isRemoval)
  const collector = new Collector(plan.context, plan.tables, {
    // Removing an inline row removes what is shown inside it. Deleting a whole record asks first.
    takes: ({ owned }) => !!(areRecords ? plan.options.children : owned),
    stays,
    // PostgreSQL's ordinary lock lets others add children, which the database would then cascade to unseen.
    lock: 'removal',
    everyRow: plan.viewer.rights.limited,
    leaving: (entity, holder) =>
      storedValues(moving.get(entity)?.filter((row) => row.links.has(holder)) ?? []),
  })
  const cascade = (plan.cascade = await collector.delete(roots))
  for (const group of cascade.affected) {
    if (group.effect === 'block') await refuseBlocked(plan, group, first)
    if (!isDeletion(group) || !group.entity) continue
    const causeOf = causes(plan, group.holder)
    for (const { entity, values } of group.rows) {
      const { path } = causeOf(values) ?? first
      const row = entity && plan.stored(entity, values, path)
      if (row && !row.deleted)
        Object.assign(row, {
          deleted: true,
          implied: true,
          path,
          cascades: group.reference?.onDelete === 'Cascade',
        })
    }
  }
  for (const row of plan.rows) if (row.deleted && row.before) row.stays = stays(row.entity, row.before)
  countCopies(plan, cascade)
  if (!(await mayCascade(plan.viewer, plan.tables, cascade)))
    plan.refuse(first.path, 'forbidden', cascadeForbidden(plan.viewer))
  dropDependents(plan)
  const lost = plan.roots.find(({ row, isRemoval }) => row.deleted && !isRemoval)?.row
  if (lost) plan.refuse(lost.path, 'contradiction', 'This change would delete the very record that it saves.')
}
