import { groupBy } from '@/lib/model/collections/grouping'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Values } from '@/lib/model/wire/values'
import { allowedRows } from '@/lib/records/read/row-rights'
import { actionOf, softActionOf, type Action, type Plan, type PlanRow } from '../plan/plan'

/** Something that the user, and no rule or cascade, asks to do to a row. */
export interface RequestedAction {
  row: PlanRow
  action: Action
}

const verbs: Record<Action, string> = { create: 'create', update: 'change', delete: 'delete' }

/** A record counts as changed when its inline rows are. Setting or clearing a `softDelete` field counts as a delete. */
export function requestedActions(plan: Plan): RequestedAction[] {
  if (!plan.isByUser) return []
  const involved = new Set([
    ...plan.roots.map(({ row }) => row),
    ...plan.pairs.map(({ owner }) => owner),
    ...plan.orderings.flatMap(({ rows }) => rows.map(({ row }) => row)),
  ])
  const parents = new Set(plan.rows.map(({ parent }) => parent?.row))
  const owners = new Set(plan.pairs.map(({ owner }) => owner))
  return plan.rows.flatMap((row): RequestedAction[] => {
    if (softActionOf(row)) {
      const { field, twin } = row.entity.softDelete ?? {}
      const isEdited =
        Object.keys(row.set).some((name) => name !== field && name !== twin) ||
        row.links.size > 0 ||
        parents.has(row) ||
        owners.has(row)
      return [{ row, action: 'delete' }, ...(isEdited ? [{ row, action: 'update' } as const] : [])]
    }
    const action = actionOf(row) ?? (involved.has(row) && !row.deleted ? 'update' : undefined)
    return action ? [{ row, action }] : []
  })
}

async function refuseActions(
  plan: Plan,
  requested: RequestedAction[],
  valuesOf: (row: PlanRow) => Values | undefined,
  message: (asked: RequestedAction, title: string) => string,
): Promise<void> {
  if (!plan.viewer.rights.limited) return
  for (const group of groupBy(requested, ({ row, action }) => `${action} ${row.entity.name}`).values()) {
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
      (asked, at) =>
        allowed[at] || plan.refuse(asked.row.path, 'forbidden', message(asked, lowerFirst(entity.title))),
    )
  }
}

/** Checks the user's rights over the rows as they are stored. */
export async function authoriseBefore(plan: Plan, requested: RequestedAction[]): Promise<void> {
  for (const { row, action } of requested) {
    const reason = plan.obstacle(row.entity, action, !!row.image)
    if (reason) plan.refuse(row.path, 'forbidden', reason)
  }
  const stored = requested.filter(({ action }) => action !== 'create')
  await refuseActions(
    plan,
    stored,
    (row) => row.before,
    ({ row, action }, title) =>
      `You are not allowed to ${action === 'delete' && softActionOf(row) === 'restore' ? 'restore' : verbs[action]} this ${title}.`,
  )
}

/** A written row must still be one that the user may see and write. */
export async function authoriseAfter(plan: Plan, requested: RequestedAction[]): Promise<void> {
  const written = requested.filter(({ row, action }) => !row.deleted && action !== 'delete')
  await refuseActions(
    plan,
    written,
    (row) => row.current,
    (_, title) => `You are not allowed to give this ${title} these values: it would be out of your reach.`,
  )
}
