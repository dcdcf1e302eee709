import type { Settable } from '@/lib/model/config/events'
import { toWire } from '@/lib/model/config/settable'
import type { Entity, Field } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import type { Value } from '@/lib/model/wire/values'
import { unbound } from './keys'

/** A value from config code. One that does not fit is the developer's mistake, so it is logged, not shown. */
export function fromConfig(entity: Entity, field: Field, given: Settable | undefined): Value {
  const wire = toWire(field, given)
  const result = wire === null ? undefined : checkValue(unbound(field, field.list), wire)
  if (result && !result.ok)
    throw new Error(`The config gave ${entity.name}.${field.name} "${String(wire)}": ${result.message}`)
  return result ? result.value : null
}
