import { entityConfig } from '@/lib/config/lookup'
import { baseRoles } from '@/lib/config/permission-rules'
import type { BaseRole, Config, Permission, RowPermission, User } from '@/lib/config/types'
import type { Where } from '@/lib/db/types'
import { own } from '@/lib/model/own'
import type { Entity } from '@/lib/model/types'

export type Operation = 'read' | 'create' | 'update' | 'delete'

/** Every row, none, or those that match. */
export type Grant = boolean | Where

export const roleNames = (config: Config): string[] => [...baseRoles, ...Object.keys(config.roles ?? {})]

/** A role that the config no longer has gives no rights at all. */
export function baseRoleOf(config: Config, role: string): BaseRole | undefined {
  return baseRoles.find((name) => name === role) ?? own(config.roles, role)
}

export function holdsUndefined(node: unknown): boolean {
  if (node === undefined) return true
  const nests =
    Array.isArray(node) ||
    (typeof node === 'object' && node !== null && Object.getPrototypeOf(node) === Object.prototype)
  return nests && Object.values(node).some(holdsUndefined)
}

function evaluate(rule: RowPermission | undefined, user: User): Grant {
  if (rule === undefined) return true
  if (Array.isArray(rule)) return rule.includes(user.role)
  const result: unknown = typeof rule === 'function' ? rule({ user }) : rule
  if (result instanceof Promise) throw new Error('An access rule must answer at once: it cannot be async.')
  if (typeof result !== 'object' || result === null) return result === true
  // Prisma skips a condition on `undefined`, which would turn "my rows" into everyone's.
  return holdsUndefined(result) || Array.isArray(result) ? false : { ...result }
}

export const permits = (rule: Permission | undefined, user: User): boolean => evaluate(rule, user) === true

/** Config can only narrow what a role allows. */
export function grantOf(config: Config, user: User, entity: Entity, operation: Operation): Grant {
  const role = baseRoleOf(config, user.role)
  if (!role || (role === 'viewer' && operation !== 'read')) return false
  return evaluate(entityConfig(config, entity).access?.[operation], user)
}
