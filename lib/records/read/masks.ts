import { inTime } from '@/lib/model/config/deadline'
import type { Listener, Settable } from '@/lib/model/config/events'
import { listenersIn } from '@/lib/model/config/listeners'
import { assignments } from '@/lib/model/config/settable'
import { findField } from '@/lib/model/entities/lookup'
import { identity, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { fromConfig } from './config-value'
import { findMatching, plainColumns } from './find'
import { withJsonMasks } from './json-masks'

/** A row as `afterLoad` listeners would have it shown. */
export interface MaskedRow {
  values: Values
  /** The fields that a listener gave a value, even the one that they had. */
  assigned: string[]
}

function listenersOn({ inlay, unmasked }: Context, { name }: Entity): Listener<'afterLoad'>[] {
  return unmasked ? [] : listenersIn(inlay.listeners.get(name) ?? [], 'afterLoad')
}

export const hasMasks = (context: Context, entity: Entity): boolean => listenersOn(context, entity).length > 0

/** For matching and recording, where nothing is shown. */
export const withoutMasks = (context: Context): Context => ({ ...context, unmasked: true })

/** What to read besides, since a listener may decide by any of a row's values, as it can in a list. */
export const maskColumns = (context: Context, entity: Entity): string[] =>
  hasMasks(context, entity) ? plainColumns(entity) : []

export const isMasked = (stored: Values, shown: Values, name: string): boolean =>
  JSON.stringify(stored[name]) !== JSON.stringify(shown[name])

export async function maskRow(context: Context, entity: Entity, row: Values): Promise<MaskedRow> {
  const values = structuredClone(row)
  const assigned = new Set<string>()
  const set = (first: string | Record<string, Settable>, value?: Settable): void => {
    for (const [name, given] of assignments(first, value)) {
      const field = findField(entity, name)
      if (!field || !(name in row) || entity.key.includes(name)) continue
      values[name] = fromConfig(entity, field, given)
      assigned.add(name)
    }
  }
  for (const listener of listenersOn(context, entity))
    await inTime(context.inlay.limits, listener({ entity: entity.name, values, user: context.user, set }))
  return {
    values,
    assigned: Object.keys(row).filter((name) => assigned.has(name) || isMasked(row, values, name)),
  }
}

/** Adds the `maskColumns` that rows lack. A row that needs them, and is gone, has nothing that can be shown. */
async function completed(context: Context, entity: Entity, rows: Values[]): Promise<(Values | undefined)[]> {
  const select = plainColumns(entity)
  const isWhole = (row: Values): boolean => select.every((name) => name in row)
  const keyOf = (row: Values): string => identity(tupleOf(entity.key, row))
  const keys = rows.filter((row) => !isWhole(row)).map((row) => tupleOf(entity.key, row))
  const found = entity.key.length > 0 ? await findMatching(context, entity, entity.key, keys, { select }) : []
  const byKey = new Map(found.map((row) => [keyOf(row), row]))
  return rows.map((row) => {
    if (isWhole(row)) return row
    const rest = byKey.get(keyOf(row))
    return rest && { ...rest, ...row }
  })
}

/** Rows as they may be shown. Each must hold its key, or all of the `maskColumns`. */
export async function shownRows(context: Context, entity: Entity, stored: Values[]): Promise<Values[]> {
  if (!hasMasks(context, entity)) return withJsonMasks(context, entity, stored)
  const shown: Values[] = []
  for (const row of await completed(context, entity, stored))
    shown.push(row ? (await maskRow(context, entity, row)).values : {})
  return withJsonMasks(context, entity, shown)
}
