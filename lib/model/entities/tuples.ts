import { append, chunks, groupBy } from '@/lib/model/collections/grouping'
import type { Where } from '@/lib/model/schema/query'
import { plainDecimal } from '@/lib/model/values/digits'
import type { Value, Values } from '@/lib/model/wire/values'
import { findField, getField } from './lookup'
import type { Entity, Field } from './types'

/** A row's values in some columns, as a key or a foreign key has them. */
export type Tuple = Value[]

export const tupleOf = (fields: string[], row: Values): Tuple => fields.map((name) => row[name] ?? null)

export const valuesOf = (fields: string[], tuple: Tuple): Values =>
  Object.fromEntries(fields.map((name, at) => [name, tuple[at] ?? null]))

export const pick = (fields: string[], row: Values): Values => valuesOf(fields, tupleOf(fields, row))

export const isComplete = (tuple: Tuple): boolean => !tuple.includes(null)

/** Equal for equal tuples. It goes by text, since a foreign key's type may differ from its target's. */
export function identity(tuple: Tuple): string {
  return JSON.stringify(tuple.map((value) => (value === null ? null : String(value))))
}

/** Equal for tuples that a collation blind to case, accents and trailing spaces takes as equal. */
export function looseIdentity(tuple: Tuple): string {
  const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trimEnd()
  return identity(tuple.map((value) => (typeof value === 'string' ? fold(value) : value)))
}

/** A key's value as a column of another type holds it, or `null` if it cannot. */
export function asHeldBy(field: Field, value: Value): Value {
  if (value === null) return null
  if (field.type === 'string') return String(value)
  if (field.type !== 'int' && field.type !== 'bigint') return value
  if (!/^-?\d+$/.test(String(value))) return field.holdsAnyText ? value : null
  return field.type === 'int' && Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
}

/** A row's foreign key as what it refers to: on SQLite, the text `'007'` refers to the number 7. */
export function referredTuple(entity: Entity, fields: string[], row: Values): Tuple {
  return fields.map((name) => {
    const value = row[name] ?? null
    const isNumber = typeof value === 'string' && findField(entity, name)?.matchedAs === 'number'
    return (isNumber ? plainDecimal(value.trim()) : null) ?? value
  })
}

/** Prisma allows SQLite 999 parameters a statement, and cannot split every kind of query by itself. */
const mostValues = 900
const mostTerms = 200

/** Filters that together match the rows with any of `tuples` in `fields`, each small enough for one query. */
export function matching(entity: Entity, fields: string[], tuples: Tuple[]): Where[] {
  const columns = fields.map((name) => getField(entity, name))
  const held = tuples.map((tuple) => columns.map((field, at) => asHeldBy(field, tuple[at] ?? null)))
  const distinct = [...new Map(held.filter(isComplete).map((tuple) => [identity(tuple), tuple])).values()]
  const last = fields.at(-1) ?? ''
  const leading = fields.slice(0, -1)
  // A key names one row. A foreign key is matched as the database matches it, which may be more loosely.
  const isKey = entity.uniques.some((names) => names.every((name) => fields.includes(name)))
  const among = (at: number, values: Value[]): Where => ({
    [!isKey && columns[at]?.matchedAs ? '$refersTo' : 'in']: values,
  })
  const leadingOf = (tuple: Tuple): Where =>
    Object.fromEntries(
      leading.map((name, at) => [
        name,
        columns[at]?.matchedAs ? among(at, tuple.slice(at, at + 1)) : tuple[at],
      ]),
    )
  // Tuples that differ in their last column only, as one parent's rows do, share one `in`.
  const groups = new Map<string, Tuple[]>()
  for (const tuple of distinct) append(groups, identity(tuple.slice(0, -1)), tuple)
  const terms = [...groups.values()].flatMap((group) =>
    chunks(group, mostValues).map((chunk) => ({
      size: chunk.length + leading.length,
      where: {
        ...leadingOf(chunk[0] ?? []),
        [last]: among(
          leading.length,
          chunk.map((tuple) => tuple.at(-1) ?? null),
        ),
      },
    })),
  )
  const batches: { size: number; terms: Where[] }[] = []
  for (const { size, where } of terms) {
    const open = batches.at(-1)
    if (open && open.size + size <= mostValues && open.terms.length < mostTerms) {
      open.size += size
      open.terms.push(where)
    } else batches.push({ size, terms: [where] })
  }
  return batches.map((batch) => ({ OR: batch.terms }))
}

/**
 * Finds rows that the database returned by the tuple that it matched them on. MySQL and `citext` match
 * `'abc'` with `'ABC'`, so a tuple with no exact match is tried loosely, among rows that none matches exactly.
 */
export function indexBy<T>(items: T[], tuple: (item: T) => Tuple, asked: Tuple[]): (wanted: Tuple) => T[] {
  const exact = groupBy(items, (item) => identity(tuple(item)))
  const claimed = new Set(asked.map(identity))
  const strays = items.filter((item) => !claimed.has(identity(tuple(item))))
  const loose = groupBy(strays, (item) => looseIdentity(tuple(item)))
  return (wanted) => {
    const found = exact.get(identity(wanted)) ?? []
    return loose.size > 0 ? [...found, ...(loose.get(looseIdentity(wanted)) ?? [])] : found
  }
}
