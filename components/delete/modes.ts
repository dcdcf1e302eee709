import { findField } from '@/lib/model/entities/lookup'
import { deletesSoftly } from '@/lib/model/entities/soft-delete'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { DeleteMode } from '@/lib/model/wire/bulk'

/** Under `softDelete`, a live row is only marked, and a deleted one goes for good. */
export const modeFor = (entity: Entity, isDeleted: boolean): DeleteMode | undefined =>
  deletesSoftly(entity) ? (isDeleted ? 'permanent' : 'soft') : undefined

/** The guessed deletion mark, if the user may set it. */
export function settableMark(entity: Entity): Field | undefined {
  const field = entity.softDelete?.guessed ? findField(entity, entity.softDelete.field) : undefined
  return entity.cannot.update || field?.readOnly ? undefined : field
}

export const deleteVerb = (mode: DeleteMode | undefined): string =>
  mode === 'permanent' ? 'Remove for good' : 'Delete'

export const deleteQuestion = (mode: DeleteMode | undefined, things: string): string =>
  mode === 'permanent' ? `Remove ${things} for good?` : `Delete ${things}?`

export function deletedMessage(entity: Entity, mode: DeleteMode | undefined, things: string): string {
  if (mode === 'permanent') return `Removed ${things} for good`
  return mode === 'soft' && !deletesSoftly(entity) ? `Marked ${things} as deleted` : `Deleted ${things}`
}
