import { findEntity } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { isSoftDeleted } from '@/lib/model/entities/soft-delete'
import type { Path } from '@/lib/model/wire/refusal'
import { actionOf, endsSoftDeleted, isWritten, type Plan, type PlanRow } from '../plan/plan'

const staysDeleted = (row: PlanRow): boolean => isSoftDeleted(row.entity, row.before) && endsSoftDeleted(row)

/** A soft-deleted row takes no edit and no new link until it is restored. The links that it has are left alone. */
export function checkDeletedRows(plan: Plan): void {
  if (plan.isRestore) return
  const refuseLink = ({ entity }: PlanRow, path: Path): void =>
    plan.refuse(
      path,
      'not_allowed',
      `This ${lowerFirst(findEntity(plan.viewer.model, entity.name)?.title ?? 'record')} has been deleted. Choose another, or restore it first.`,
    )
  const edited = new Set([...plan.roots.map(({ row }) => row), ...plan.rows.filter(actionOf)])
  for (const row of edited)
    if (!row.deleted && staysDeleted(row))
      plan.refuse(
        row.path,
        'deleted',
        `This ${lowerFirst(row.entity.title)} has been deleted. Restore it to change it.`,
      )
  for (const row of plan.rows.filter((other) => isWritten(other) && !endsSoftDeleted(other)))
    for (const { target, path } of row.links.values())
      if (target && staysDeleted(target)) refuseLink(target, path)
  for (const { action, target, path } of plan.pairs)
    if (action === 'add' && staysDeleted(target)) refuseLink(target, path)
}
