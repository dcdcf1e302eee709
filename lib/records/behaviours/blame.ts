import type { BeforeEvent, Listeners } from '@/lib/model/config/events'
import type { EntityConfig } from '@/lib/model/config/types'
import type { Entity } from '@/lib/model/entities/types'
import { stampsOf } from '@/lib/model/inference/managed'

export function blameListeners(entity: Entity, setting: EntityConfig['blame']): Listeners {
  const { created, updated } = stampsOf(entity.fields, setting, 'by')
  const valueOf = typeof setting === 'object' ? setting.value : undefined
  const sign = ({ set, user, changed }: BeforeEvent, name: string | undefined): void => {
    if (name !== undefined && (changed[name] ?? null) === null)
      set(name, valueOf ? valueOf(user) : user.email)
  }
  return {
    beforeCreate: (event) => [created, updated].forEach((name) => sign(event, name)),
    beforeUpdate: (event) => sign(event, updated),
    beforeDelete: (event) => event.soft && sign(event, updated),
  }
}
