import { findEntity, findField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { isSame } from '../kept-values'

/**
 * What this user has to give to put these values back, or nothing if they may not. A row that is made again
 * can do without the fields that are closed to them, where it would get the same value by default.
 */
export function settableValues(
  viewer: Context,
  entity: Entity,
  values: Values,
  isNew: boolean,
): Values | undefined {
  const seen = findEntity(viewer.model, entity.name)
  const given: Values = {}
  for (const field of entity.fields.filter(({ name }) => name in values)) {
    const value = values[field.name] ?? null
    const known = seen && findField(seen, field.name)
    if (known && (field.readOnly || !known.readOnly)) given[field.name] = value
    else if (!isNew || field.generated || field.automatic || !isSame(value, field.default)) return undefined
  }
  return given
}
