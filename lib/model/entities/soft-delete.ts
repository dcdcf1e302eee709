import type { Where } from '@/lib/model/schema/query'
import type { Value, Values } from '@/lib/model/wire/values'
import type { Entity } from './types'

/** Whether the config asks for soft deletes. A field that is only guessed changes no read and no delete. */
export const deletesSoftly = ({ softDelete }: Entity): boolean => !!softDelete && !softDelete.guessed

export const isSet = (mark: Value | undefined): boolean =>
  mark !== undefined && mark !== null && mark !== false

/** Whether the row's deletion mark is set, be that field configured or guessed. */
export function isMarked({ softDelete }: Entity, values: Values | undefined): boolean {
  return !!softDelete && isSet(values?.[softDelete.field])
}

export const isSoftDeleted = (entity: Entity, values: Values | undefined): boolean =>
  deletesSoftly(entity) && isMarked(entity, values)

export const markColumns = ({ softDelete }: Entity): string[] => (softDelete ? [softDelete.field] : [])

/** Matches the rows whose mark is not set. */
export function unmarkedRows({ softDelete }: Entity): Where {
  if (!softDelete) return {}
  const { field, flag } = softDelete
  return flag ? { OR: [{ [field]: false }, { [field]: null }] } : { [field]: null }
}

export const markedRows = (entity: Entity): Where => ({ NOT: unmarkedRows(entity) })
