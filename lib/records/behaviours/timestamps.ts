import type { BeforeEvent, Listeners, RowEvent } from '@/lib/model/config/events'
import type { EntityConfig } from '@/lib/model/config/types'
import { getField } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import { stampsOf } from '@/lib/model/inference/managed'
import { dayInMs } from '@/lib/model/values/zone-clock'

/** Every row of one save gets the same moment. */
export function momentOf(state: Map<unknown, unknown>): Date {
  const known = state.get(momentOf)
  const moment = known instanceof Date ? known : new Date()
  state.set(momentOf, moment)
  return moment
}

/** Without the digits that the column cannot keep. */
export function flooredTo({ bounds }: Field, moment: Date): Date {
  const step = bounds.wholeDays ? dayInMs : 10 ** Math.max(0, 3 - (bounds.fractionDigits ?? 3))
  return new Date(Math.floor(moment.getTime() / step) * step)
}

export function timestampListeners(entity: Entity, setting: EntityConfig['timestamps']): Listeners {
  const { created, updated } = stampsOf(entity.fields, setting, 'at')
  const parents = typeof setting === 'object' ? (setting.touch ?? []) : []
  const stamp = ({ set, state, changed }: BeforeEvent, name: string | undefined): void => {
    if (name === undefined || (changed[name] ?? null) !== null) return
    set(name, flooredTo(getField(entity, name), momentOf(state)))
  }
  const touchParents = ({ touch }: RowEvent): void => parents.forEach((name) => touch(name))
  return {
    beforeCreate: [(event) => [created, updated].forEach((name) => stamp(event, name)), touchParents],
    beforeUpdate: [(event) => stamp(event, updated), touchParents],
    beforeDelete: [(event) => event.soft && stamp(event, updated), touchParents],
  }
}
