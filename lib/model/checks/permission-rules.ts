import { z } from 'zod'
import { byShape, func, oneOf, refused } from '@/lib/model/config/rules'
import type { Entity, Model } from '@/lib/model/entities/types'
import { whereRule } from './paths'

export const baseRoles = ['admin', 'editor', 'viewer'] as const

export function permissionRule(
  roles: string[],
  other = refused('expected true, false, a list of roles or a function.'),
): z.ZodType {
  return byShape((value) => {
    if (typeof value === 'boolean') return z.boolean()
    if (typeof value === 'function') return func
    return Array.isArray(value) ? z.array(oneOf('role', roles)) : other
  })
}

export const rowPermissionRule = (model: Model, entity: Entity, roles: string[]): z.ZodType =>
  permissionRule(roles, whereRule(model, entity))
