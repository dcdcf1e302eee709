import type { Where } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import type { Entity } from './types'

/** Whether the config asks for soft deletes. A field that is only guessed changes no read and no delete. */
export const deletesSoftly = ({ softDelete }: Entity): boolean => !!softDelete && !softDelete.guessed

/** Whether the row's deletion mark is set, be that field configured or guessed. */
export function isMarked({ softDelete }: Entity, values: Values | undefined): boolean {
  const value = softDelete && values?.[softDelete.field]
  return value !== undefined && value !== null && value !== false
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
