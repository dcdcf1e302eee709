import type { BeforeEvent, Listeners, RowEvent } from '@/lib/config/events'
import type { EntityConfig } from '@/lib/config/types'
import { getField } from '@/lib/model/lookup'
import { stampsOf } from '@/lib/model/managed'
import type { Entity } from '@/lib/model/types'

/** Every row of one save gets the same moment. */
function momentOf(state: Map<unknown, unknown>): Date {
  const known = state.get(momentOf)
  const moment = known instanceof Date ? known : new Date()
  state.set(momentOf, moment)
  return moment
}

export function timestampListeners(entity: Entity, setting: EntityConfig['timestamps']): Listeners {
  const { created, updated } = stampsOf(entity.fields, setting, 'at')
  const parents = typeof setting === 'object' ? (setting.touch ?? []) : []
  const stamp = ({ set, state, changed }: BeforeEvent, name: string | undefined): void => {
    if (name === undefined || (changed[name] ?? null) !== null) return
    const step = 10 ** Math.max(0, 3 - (getField(entity, name).bounds.fractionDigits ?? 3))
    set(name, new Date(Math.floor(momentOf(state).getTime() / step) * step))
  }
  const touchParents = ({ touch }: RowEvent): void => parents.forEach((name) => touch(name))
  return {
    beforeCreate: [(event) => [created, updated].forEach((name) => stamp(event, name)), touchParents],
    beforeUpdate: [(event) => stamp(event, updated), touchParents],
    beforeDelete: touchParents,
  }
}
