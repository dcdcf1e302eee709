import { z } from 'zod'
import { findField } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Sort, Where } from '@/lib/model/schema/query'
import { checkValue } from '@/lib/model/values'
import type { Provider } from '@/lib/model/values/column'
import { canBeStored } from '@/lib/model/values/stored-text'
import { isSeekable } from '@/lib/model/values/traits'
import type { Value } from '@/lib/model/wire/values'
import { unbound } from './keys'
import { badParameter } from './parameters'

/** The `next` of a relation that was counted but not read. */
export const startCursor = 'start'

export interface Seek {
  field: Field
  descending: boolean
}

/** A row's values in the sorted columns, or where those cannot be sought, how many rows come before. */
export type Place = Value[] | number

const shape = z.tuple([
  z.string(),
  z.union([
    z
      .int()
      .min(0)
      .max(2 ** 31 - 1),
    z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])),
  ]),
])

const signature = (sorts: Sort[]): string =>
  sorts.map(({ path, descending }) => (descending ? '-' : '') + path.join('.')).join()

/** The sort as columns to seek by, unless one of them has no exact order in a filter. */
export function seeksOf(entity: Entity, sorts: Sort[]): Seek[] | undefined {
  const seeks = sorts.flatMap(({ path, descending }) => {
    const field = path.length === 1 ? findField(entity, path[0] ?? '') : undefined
    return field && isSeekable(field) && !field.bulky && !field.secret ? [{ field, descending }] : []
  })
  return entity.key.length > 0 && seeks.length === sorts.length ? seeks : undefined
}

export const encodeCursor = (sorts: Sort[], place: Place): string =>
  Buffer.from(JSON.stringify([signature(sorts), place])).toString('base64url')

function parse(cursor: string): z.output<typeof shape> | undefined {
  try {
    return shape.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()))
  } catch {
    return undefined
  }
}

const canHold = (provider: Provider, field: Field, value: Value | undefined): boolean =>
  value === null || checkValue(unbound(field), value).ok || canBeStored(provider, field, String(value))

export function decodeCursor(
  provider: Provider,
  parameter: string,
  cursor: string,
  sorts: Sort[],
  seeks: Seek[] | undefined,
): Place {
  const [signed, place] = parse(cursor) ?? []
  const fits =
    typeof place === 'number' ||
    (place?.length === seeks?.length &&
      seeks?.every(({ field }, at) => canHold(provider, field, place?.[at])))
  if (place === undefined || signed !== signature(sorts) || !fits) {
    throw badParameter(
      parameter,
      'This page marker is damaged, or belongs to another sort. Start from the first page.',
    )
  }
  return place
}

/** Matches the rows that come after `values`, written out so that an index on the first column serves it. */
export function beyond(seeks: Seek[], values: Value[], nullIsLargest: boolean): Where {
  const [first, ...rest] = seeks
  if (!first) return { OR: [] }
  const { field, descending } = first
  const value = values[0] ?? null
  const nullComesLast = nullIsLargest !== descending
  const tied =
    rest.length > 0 ? [{ AND: [{ [field.name]: value }, beyond(rest, values.slice(1), nullIsLargest)] }] : []
  if (value === null) return { OR: nullComesLast ? tied : [...tied, { [field.name]: { not: null } }] }
  const past = { [field.name]: { [descending ? 'lt' : 'gt']: value } }
  const reached = { [field.name]: { [descending ? 'lte' : 'gte']: value } }
  const filled = tied.length > 0 ? { AND: [reached, { OR: [past, ...tied] }] } : past
  return field.nullable && nullComesLast ? { OR: [filled, { [field.name]: null }] } : filled
}
