import { getField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { plainColumns } from '@/lib/records/read/find'
import { hasMasks, maskRow, type MaskedRow } from '@/lib/records/read/masks'

/** A listener was written for today's rows, and may well fail on an old one. Then nothing is shown. */
const attempt = (context: Context, entity: Entity, row: Values): Promise<MaskedRow | undefined> =>
  maskRow(context, entity, row).catch(() => undefined)

/**
 * A row's old values as `afterLoad` listeners would show them to this user. It lacks those whose mask cannot
 * be known: all of them, if too little of the row is known to ask a listener, and any that is masked in the
 * row as it is `now` or last stood, but would not be in the old one.
 */
export async function maskPast(
  context: Context,
  entity: Entity,
  past: Values,
  now: Values | undefined,
): Promise<MaskedRow> {
  if (!hasMasks(context, entity)) return { values: past, assigned: [] }
  const visible = Object.fromEntries(
    entity.fields.flatMap(({ name, secret }) => (secret || name in past ? [[name, past[name] ?? null]] : [])),
  )
  const isWhole = plainColumns(entity).every((name) => name in visible || getField(entity, name).secret)
  const then = isWhole ? await attempt(context, entity, visible) : undefined
  const today = now ? await attempt(context, entity, { ...visible, ...now }) : then
  if (!then || !today) return { values: {}, assigned: [] }
  const isKnown = ([name, value]: [string, unknown]): boolean =>
    value === null || then.assigned.includes(name) || !today.assigned.includes(name)
  return { values: Object.fromEntries(Object.entries(then.values).filter(isKnown)), assigned: then.assigned }
}
