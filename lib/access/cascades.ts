import type { Affected } from '@/lib/read/cascade'
import { all } from '@/lib/read/find'
import { matching, tupleOf } from '@/lib/read/tuples'
import type { Context } from './context'
import type { Operation } from './permissions'
import { granted, rowsGranted } from './rights'
import { allowedRows } from './row-checks'

export const cascadeForbidden =
  'This cannot be deleted: that would delete or change other records, which you are not allowed to do.'

export const blockedByHidden = 'This cannot be deleted: records that you cannot see still refer to it.'

async function mayUnlink(viewer: Context, { entity, holder, targets }: Affected): Promise<boolean> {
  const operations: Operation[] = ['read', 'update']
  if (operations.every((operation) => granted(viewer.rights, entity, operation) === true)) return true
  const rule = all(...operations.map((operation) => rowsGranted(viewer.rights, entity, operation)))
  for (const batch of matching(
    entity,
    holder.fields,
    targets.map((row) => tupleOf(holder.targetFields, row)),
  )) {
    const counts = [
      await viewer.session.count(entity.name, batch),
      await viewer.session.count(entity.name, all(batch, rule)),
    ]
    if (counts[0] !== counts[1]) return false
  }
  return true
}

/** Whether the user may do all that a delete brings about. */
export async function mayCascade(viewer: Context, affected: Affected[]): Promise<boolean> {
  for (const group of viewer.rights.limited ? affected : []) {
    if (group.effect === 'block') continue
    const allowed =
      group.effect === 'unlink'
        ? await mayUnlink(viewer, group)
        : (await allowedRows(viewer, group.entity, 'delete', group.rows)).every(Boolean)
    if (!allowed) return false
  }
  return true
}
