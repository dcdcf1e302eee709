// An entry of store format 1 has no images, only wire values as they were read then.
import { findField } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import { sameValue } from '@/lib/model/values'
import { dayInMs } from '@/lib/model/values/zone-clock'
import type { Value, Values } from '@/lib/model/wire/values'
import { julianEpoch } from '@/lib/storage/sqlite/date-numbers'
import { isDigest, isSame, isStill } from '../kept-values'
import type { Kept, KeptRow } from '../types'

/** Every number in a SQLite date column was taken for milliseconds. */
function inOwnUnit({ type, dateUnit }: Field, kept: Kept): Kept {
  const number = type === 'instant' && typeof kept === 'string' ? Date.parse(kept) : NaN
  if (dateUnit === 'digits') {
    const day = /^(\d{4})(\d\d)(\d\d)$/.exec(String(number))
    return day ? `${day.slice(1).join('-')}T00:00:00.000Z` : kept
  }
  const isMisread = dateUnit === 'julian' ? number > 1e6 && number < 6e6 : Math.abs(number) < 1e11
  if (!isMisread || !dateUnit || dateUnit === 'ms') return kept
  return new Date(dateUnit === 'seconds' ? number * 1000 : (number - julianEpoch) * dayInMs).toISOString()
}

export function correctDates(entity: Entity, { before, after }: KeptRow): void {
  for (const values of [before?.values ?? {}, after?.values ?? {}]) {
    for (const [name, kept] of Object.entries(values)) {
      const field = findField(entity, name)
      if (field) values[name] = inOwnUnit(field, kept)
    }
  }
}

const itemsOf = (list: Value): string =>
  String(list)
    .replace(/^\[.*?\]=|[{}"\\]/g, '')
    .toLowerCase()

/** A NULL list was read as an empty one, any array as a flat list, and any number but 0 as true. */
function wouldReadAs(field: Field, kept: Kept | undefined, value: Value): boolean {
  if (kept === undefined || isDigest(kept)) return kept !== undefined && isStill(kept, value)
  if (Array.isArray(kept) && !Array.isArray(value)) return itemsOf(kept) === itemsOf(value ?? [])
  if (field.type === 'boolean' && typeof kept !== typeof value && kept !== null && value !== null)
    return /^(0|f|n|off)/i.test(String(kept)) === /^(0|f|n|off)/i.test(String(value))
  return isSame(kept, value) || sameValue(field, kept, value)
}

/** The fields in which a row is neither as the entry left it, nor as it was before. */
export function changedValues(
  entity: Entity,
  { before, after, secrets = [] }: KeptRow,
  now: Values,
): string[] {
  const changed = entity.fields.filter((field) => {
    const value = now[field.name] ?? null
    const kept = after?.values[field.name]
    if (kept !== undefined)
      return ![kept, before?.values[field.name]].some((side) => wouldReadAs(field, side, value))
    if (before) return false
    // Of a new row's secrets, all that can be compared is which are set.
    if (field.secret) return (value !== null) !== secrets.includes(field.name)
    return value !== null && !field.generated && !isSame(value, field.list ? [] : field.default)
  })
  return changed.map(({ name }) => name)
}
