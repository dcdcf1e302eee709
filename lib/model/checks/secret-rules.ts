import { z } from 'zod'
import { own } from '@/lib/model/collections/own'
import { byShape, func, oneOf, refused, settings } from '@/lib/model/config/rules'
import { hashLengths } from '@/lib/model/config/secrets'
import type { Entity, Field } from '@/lib/model/entities/types'
import { permissionRule } from './permission-rules'

export const secretsRule = (roles: string[]): z.ZodType =>
  settings({ reveal: permissionRule(roles), inJson: z.boolean() })

export function hashRule(entity: Entity, field: Field): z.ZodType {
  return byShape((value) => {
    if (value === false) return z.boolean()
    if (field.type !== 'string' || field.list) return refused('a hash needs a String field.')
    if (field.foreignKey || entity.key.includes(field.name)) return refused('a key cannot be hashed.')
    if (typeof value === 'function') return func
    if (typeof value !== 'string') return refused('expected "bcrypt", "argon2id", a function or false.')
    const needed = own<number>(hashLengths, value) ?? 0
    const room = field.bounds.maxLength ?? Infinity
    return needed > room
      ? refused(`a hash by ${value} has ${needed} characters, and this column holds ${room}.`)
      : oneOf('hash', Object.keys(hashLengths))
  })
}
