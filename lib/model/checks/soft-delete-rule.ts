import { z } from 'zod'
import { byShape, refused, text } from '@/lib/model/config/rules'
import { findField } from '@/lib/model/entities/lookup'
import { suggest } from '@/lib/model/entities/suggest'
import type { Entity } from '@/lib/model/entities/types'
import { canMarkDeleted } from '@/lib/model/inference/soft-delete'

export function softDeleteRule(entity: Entity): z.ZodType {
  const fitting = entity.fields.filter((field) => canMarkDeleted(field, entity.key)).map(({ name }) => name)
  const field = text((name) => {
    if (fitting.includes(name)) return undefined
    return findField(entity, name)
      ? `"${name}" cannot mark a row as deleted. Name a nullable DateTime with no default, or a Boolean that starts as false.`
      : `no field "${name}".${suggest(name, fitting)}`
  })
  const example = entity.softDelete?.field ?? fitting[0] ?? 'deletedAt'
  return byShape((setting) => {
    if (setting === false) return z.boolean()
    return typeof setting === 'string'
      ? field
      : refused(`expected a field's name, such as "${example}", or false.`)
  })
}
