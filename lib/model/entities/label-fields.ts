import { findField } from './lookup'
import type { Entity, Field } from './types'

/** The entity's own fields that its label is made of. */
export function labelFields(entity: Entity): Field[] {
  return entity.label.flatMap((part) => {
    const field = typeof part !== 'string' && part.length === 1 ? findField(entity, part[0] ?? '') : undefined
    return field ? [field] : []
  })
}
