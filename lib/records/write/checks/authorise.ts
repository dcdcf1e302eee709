import { groupBy } from '@/lib/model/collections/grouping'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Field, Relation } from '@/lib/model/entities/types'
import type { Path } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import { allowedRows } from '@/lib/records/read/row-rights'
import { actionOf, type Action, type Plan, type PlanRow } from '../plan/plan'

/** Something that the user, and no rule or cascade, asks to do to a row. */
export interface Deed {
  row: PlanRow
  action: Action
}

const verbs: Record<Action, string> = { create: 'create', update: 'change', delete: 'delete' }

export function refuseLocked(plan: Plan, member: Field | Relation, path: Path): void {
  if (member.readOnly) plan.refuse(path, 'read_only', `${member.label} is read-only.`)
  else plan.refuse(path, 'forbidden', `You are not allowed to change ${member.label}.`)
}

/** To be called before any rule has added to the plan. A record counts as changed when its inline rows are. */
export function deedsOf(plan: Plan, roots: PlanRow[]): Deed[] {
  const involved = new Set([
    ...roots,
    ...plan.pairs.map(({ owner }) => owner),
    ...plan.orderings.flatMap(({ rows }) => rows.map(({ row }) => row)),
  ])
  return plan.rows.flatMap((row) => {
    const action = actionOf(row) ?? (involved.has(row) && !row.deleted ? 'update' : undefined)
    return action ? [{ row, action }] : []
  })
}

async function refuseDeeds(
  plan: Plan,
  deeds: Deed[],
  valuesOf: (row: PlanRow) => Values | undefined,
  message: (deed: Deed, title: string) => string,
): Promise<void> {
  if (!plan.viewer.rights.limited) return
  for (const group of groupBy(deeds, ({ row, action }) => `${action} ${row.entity.name}`).values()) {
    const [first] = group
    if (!first) continue
    const { entity } = first.row
    const allowed = await allowedRows(
      plan.viewer,
      entity,
      first.action,
      group.map(({ row }) => valuesOf(row) ?? {}),
    )
    group.forEach(
      (deed, at) =>
        allowed[at] || plan.refuse(deed.row.path, 'forbidden', message(deed, lowerFirst(entity.title))),
    )
  }
}

/** Checks the user's rights over the rows as they are stored. */
export async function authoriseBefore(plan: Plan, deeds: Deed[]): Promise<void> {
  for (const { row, action } of deeds) {
    const reason = plan.obstacle(row.entity, action, !!row.image)
    if (reason) plan.refuse(row.path, 'forbidden', reason)
  }
  const stored = deeds.filter(({ action }) => action !== 'create')
  await refuseDeeds(
    plan,
    stored,
    (row) => row.before,
    ({ action }, title) => `You are not allowed to ${verbs[action]} this ${title}.`,
  )
}

/** A written row must still be one that the user may see and write. */
export async function authoriseAfter(plan: Plan, deeds: Deed[]): Promise<void> {
  const written = deeds.filter(({ row }) => !row.deleted)
  await refuseDeeds(
    plan,
    written,
    (row) => row.current,
    (_, title) => `You are not allowed to give this ${title} these values: it would be out of your reach.`,
  )
}
