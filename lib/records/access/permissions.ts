import { baseRoles } from '@/lib/model/checks/permission-rules'
import { own } from '@/lib/model/collections/own'
import { entityConfig } from '@/lib/model/config/lookup'
import type { BaseRole, Config, Permission, RowPermission } from '@/lib/model/config/types'
import type { Entity } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import type { User } from '@/lib/model/wire/accounts'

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
