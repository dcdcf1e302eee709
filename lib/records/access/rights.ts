import { entityConfig } from '@/lib/model/config/lookup'
import type { Config } from '@/lib/model/config/types'
import type { Entity, Model } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import type { User } from '@/lib/model/wire/accounts'
import { grantOf, permits, type Grant, type Operation } from './permissions'

/** What one user may do, worked out once for a request. */
export interface Rights {
  grants: Map<string, Record<Operation, Grant>>
  /** `Entity.name` of each field, relation and computed field that they may not read. */
  unreadable: Set<string>
  unwritable: Set<string>
  /** `Entity.action` of each action that they may not run. */
  unrunnable: Set<string>
  /** The entities that `only` withholds, each with the rows that a foreign key may still be pointed at. */
  withheld?: Map<string, Grant>
  /** Why the database holds an entity back. One that is `closed` cannot be opened at all. */
  drift?: Map<string, { reason: string; closed: boolean }>
  /** False when no rule holds them back from anything. */
  limited: boolean
}

export const allRights: Rights = {
  grants: new Map(),
  unreadable: new Set(),
  unwritable: new Set(),
  unrunnable: new Set(),
  limited: false,
}

export function rightsOf(model: Model, config: Config, user: User): Rights {
  const rights: Rights = {
    grants: new Map(),
    unreadable: new Set(),
    unwritable: new Set(),
    unrunnable: new Set(),
    limited: true,
  }
  for (const entity of model.entities) {
    const grant = (operation: Operation): Grant => grantOf(config, user, entity, operation)
    const isServed = config.only?.includes(entity.name) ?? true
    if (!isServed) (rights.withheld ??= new Map()).set(entity.name, grant('read'))
    const read = isServed && grant('read')
    const grants = {
      read,
      create: read && grant('create'),
      update: read && grant('update'),
      delete: read && grant('delete'),
    }
    if (Object.values(grants).some((given) => given !== true)) rights.grants.set(entity.name, grants)
    const { fields, relations, computed, actions } = entityConfig(config, entity)
    for (const [name, { access }] of Object.entries({ ...fields, ...relations, ...computed })) {
      if (!permits(access?.read, user)) rights.unreadable.add(`${entity.name}.${name}`)
      if (access && 'write' in access && !permits(access.write, user))
        rights.unwritable.add(`${entity.name}.${name}`)
    }
    for (const [name, { access }] of Object.entries(actions ?? {})) {
      if (!permits(access, user)) rights.unrunnable.add(`${entity.name}.${name}`)
    }
  }
  const { grants, unreadable, unwritable, unrunnable } = rights
  return grants.size + unreadable.size + unwritable.size + unrunnable.size > 0 ? rights : allRights
}

export const granted = (rights: Rights, entity: Pick<Entity, 'name'>, operation: Operation): Grant =>
  rights.grants.get(entity.name)?.[operation] ?? true

/** The rows that an operation is allowed on, as a filter; nothing if that is all of them. */
export function rowsGranted(
  rights: Rights,
  entity: Pick<Entity, 'name'>,
  operation: Operation,
): Where | undefined {
  const grant = granted(rights, entity, operation)
  return grant === true ? undefined : grant || { OR: [] }
}

/** As `rowsGranted`, for the rows that the user may point a foreign key at. */
export function rowsLinkable(rights: Rights, entity: Pick<Entity, 'name'>): Where | undefined {
  const grant = rights.withheld?.get(entity.name) ?? granted(rights, entity, 'read')
  return grant === true ? undefined : grant || { OR: [] }
}
