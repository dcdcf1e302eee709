import { storedOf } from '@/lib/access/context'
import { inTime } from '@/lib/config/deadline'
import type { Settable } from '@/lib/config/events'
import { listenersIn } from '@/lib/config/listeners'
import { entityConfig } from '@/lib/config/lookup'
import { assignments, toWire } from '@/lib/config/settable'
import { checkValue } from '@/lib/fields'
import type { Context } from '@/lib/inlay'
import { findField, getEntity } from '@/lib/model/lookup'
import { own } from '@/lib/model/own'
import type { Entity, Field } from '@/lib/model/types'
import type { Value, Values } from '@/lib/wire/values'
import { findMatching } from './find'
import { unbound } from './keys'
import { columnsForAll, loadPaths } from './related-data'
import { identity, tupleOf } from './tuples'

/** A value from config code. One that does not fit is the developer's mistake, so it is logged, not shown. */
export function fromConfig(entity: Entity, field: Field, given: Settable | undefined): Value {
  const wire = toWire(field, given)
  const result = wire === null ? undefined : checkValue(unbound(field, field.list), wire)
  if (result && !result.ok)
    throw new Error(`The config gave ${entity.name}.${field.name} "${String(wire)}": ${result.message}`)
  return result ? result.value : null
}

/**
 * The values of computed fields. They are worked out from all the rows that they name, even those that a
 * rule hides from this user: a total that left some out would be wrong.
 */
export async function computeValues(
  context: Context,
  seen: Entity,
  stored: Values[],
  fields: Field[],
): Promise<Values[]> {
  if (fields.length === 0 || stored.length === 0) return []
  const whole = storedOf(context)
  const entity = getEntity(whole.model, seen.name)
  const configs = entityConfig(context.inlay.config, entity).computed
  const paths = fields.flatMap(({ name }) => own(configs, name)?.from ?? []).map((path) => path.split('.'))
  const lacking = columnsForAll(entity, paths).filter((name) => !Object.hasOwn(stored[0] ?? {}, name))
  const keys = stored.map((row) => tupleOf(entity.key, row))
  const more =
    lacking.length > 0 && entity.key.length > 0
      ? await findMatching(whole, entity, entity.key, keys, { select: lacking })
      : []
  const moreOf = new Map(more.map((row) => [identity(tupleOf(entity.key, row)), row]))
  const rows = stored.map((row, at) => ({ ...row, ...moreOf.get(identity(keys[at] ?? [])) }))
  return (await loadPaths(whole, entity, rows, paths)).map((record) =>
    Object.fromEntries(
      fields.map((field) => [field.name, fromConfig(entity, field, own(configs, field.name)?.value(record))]),
    ),
  )
}

/** Rows as `afterLoad` listeners would have them shown. */
export async function afterLoad(
  { inlay, user }: Context,
  entity: Entity,
  stored: Values[],
): Promise<Values[]> {
  const listeners = listenersIn(inlay.listeners.get(entity.name) ?? [], 'afterLoad')
  if (listeners.length === 0) return stored
  const shown: Values[] = []
  for (const row of stored) {
    const values = { ...row }
    const set = (first: string | Record<string, Settable>, value?: Settable): void => {
      for (const [name, given] of assignments(first, value)) {
        const field = findField(entity, name)
        if (field && name in row && !entity.key.includes(name))
          values[name] = fromConfig(entity, field, given)
      }
    }
    for (const listener of listeners)
      await inTime(inlay.limits, listener({ entity: entity.name, values, user, set }))
    shown.push(values)
  }
  return shown
}
