import { blockedByHidden, cascadeForbidden, mayCascade } from '@/lib/access/cascades'
import { groupBy } from '@/lib/model/grouping'
import { findEntity, findRelation, inverseOf, targetOf } from '@/lib/model/lookup'
import { lowerFirst } from '@/lib/model/names'
import type { Entity, Relation } from '@/lib/model/types'
import { followDelete, type Affected } from '@/lib/read/cascade'
import { findMatching } from '@/lib/read/find'
import { linksOf } from '@/lib/read/labels'
import { identity, tupleOf } from '@/lib/read/tuples'
import type { Values } from '@/lib/wire/values'
import type { Plan, PlanRow } from './plan'

const storedValues = (rows: PlanRow[]): Values[] =>
  rows.map(({ before }) => before).filter((values) => !!values)

/** Finds the deleted row that another points at. */
function causes(plan: Plan, holder: Relation): (row: Values) => PlanRow | undefined {
  const gone = plan.rows.filter((row) => row.deleted && row.entity.name === holder.target)
  const index = new Map(gone.map((row) => [identity(tupleOf(holder.targetFields, row.before ?? {})), row]))
  return (row) => index.get(identity(tupleOf(holder.fields, row)))
}

async function refuseBlocked(
  plan: Plan,
  { entity, holder, count, rows }: Affected,
  fallback: PlanRow,
): Promise<void> {
  const { context } = plan
  const cause = causes(plan, holder)(rows[0] ?? {}) ?? fallback
  const seen = findEntity(plan.viewer.model, entity.name)
  if (!seen || seen.partial || !findRelation(seen, holder.name))
    return plan.refuse(
      cause.path,
      'blocked',
      seen ? 'This cannot be deleted: other records still refer to it.' : blockedByHidden,
    )
  const examples = (await linksOf(plan.viewer, seen, rows.slice(0, 3))).map(({ label }) => `“${label}”`)
  const blockers = `${count} ${lowerFirst(count === 1 ? entity.title : entity.plural)}`
  const target = lowerFirst(targetOf(context.model, holder).title)
  const subject = cause.implied ? `a ${target} that would go with it` : 'it'
  const listed = examples.join(', ') + (count > examples.length ? ', …' : '')
  plan.refuse(
    cause.path,
    'blocked',
    `This cannot be deleted: ${blockers} still ${count === 1 ? 'refers' : 'refer'} to ${subject} (${listed}).`,
  )
}

/** A new row under one that is deleted is never created. Any other link to a deleted row is a mistake. */
function dropDependents(plan: Plan): void {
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

/** PostgreSQL's ordinary lock lets others add children, which the database would then cascade to unseen. */
async function holdForRemoval({ context }: Plan, roots: Map<Entity, Values[]>): Promise<void> {
  for (const [entity, rows] of context.inlay.db.provider === 'postgresql' ? roots : []) {
    const keys = rows.map((row) => tupleOf(entity.key, row))
    await findMatching(context, entity, entity.key, keys, { select: entity.key, lock: 'removal' })
  }
}

/**
 * Adds every row that the plan's deletes take with them, and refuses those that something still needs. Inlay
 * deletes them itself, so that events and checks see each one whether or not the database would cascade.
 */
export async function planDeletes(plan: Plan, takes: (children: Relation) => boolean): Promise<Affected[]> {
  const asked = plan.rows.filter((row) => row.deleted && row.before)
  const [first] = asked
  if (!first) return []
  const moving = groupBy(
    plan.rows.filter((row) => row.links.size > 0),
    (row) => row.entity,
  )
  const roots = new Map<Entity, Values[]>(
    [...groupBy(asked, (row) => row.entity)].map(([entity, rows]) => [entity, storedValues(rows)]),
  )
  await holdForRemoval(plan, roots)
  const { affected } = await followDelete(plan.context, roots, {
    takes,
    lock: 'removal',
    leaving: (entity, holder) =>
      storedValues(moving.get(entity)?.filter((row) => row.links.has(holder)) ?? []),
  })
  for (const group of affected) {
    if (group.effect === 'block') await refuseBlocked(plan, group, first)
    if (group.effect !== 'delete' && group.effect !== 'child') continue
    const causeOf = causes(plan, group.holder)
    for (const values of group.rows) {
      const cause = causeOf(values) ?? first
      Object.assign(plan.stored(group.entity, values, cause.path), {
        deleted: true,
        implied: true,
        path: cause.path,
      })
    }
  }
  if (!(await mayCascade(plan.viewer, affected))) plan.refuse(first.path, 'forbidden', cascadeForbidden)
  dropDependents(plan)
  return affected
}
