import { tupleOf, type Tuple } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import { all, type Sort, type Where } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { beyond, decodeCursor, encodeCursor, seeksOf, startCursor, type Seek } from './cursor'
import { union } from './find'
import { seal, unseal } from './keys'
import { hasMasks } from './masks'

export interface PageQuery {
  where: Where
  sorts: Sort[]
  select: string[]
  limit: number
  after?: string | null
  before?: string | null
  last?: boolean
}

export interface StoredPage {
  rows: Values[]
  next: string | null
  previous: string | null
}

/** Text longer than this would not fit in an address. */
const longestCursor = 4000

const reversed = <T extends { descending: boolean }>(terms: T[]): T[] =>
  terms.map((term) => ({ ...term, descending: !term.descending }))

async function bySeeking(
  context: Context,
  entity: Entity,
  query: PageQuery,
  seeks: Seek[],
  from?: Tuple,
): Promise<StoredPage> {
  const { sorts, limit } = query
  const backwards = !query.after && (!!query.before || !!query.last)
  const names = seeks.map(({ field }) => field.name)
  const found = await context.db.findMany(entity.name, {
    select: union(query.select, names),
    where: all(
      query.where,
      from && beyond(backwards ? reversed(seeks) : seeks, from, context.inlay.db.nullIsLargest),
    ),
    orderBy: backwards ? reversed(sorts) : sorts,
    take: limit + 1,
  })
  const more = found.length > limit
  const rows = backwards ? found.slice(0, limit).reverse() : found.slice(0, limit)
  // Text that is not UTF-8 reads as other text than is stored, so nothing can be sought from it.
  const countBefore = async (): Promise<number> => {
    const passed = from && beyond(backwards ? reversed(seeks) : seeks, from, context.inlay.db.nullIsLargest)
    const ahead = await context.db.count(entity.name, all(query.where, passed))
    return backwards ? ahead - rows.length : (await context.db.count(entity.name, query.where)) - ahead
  }
  const cursorAt = async (row: Values | undefined, through: number): Promise<string | null> => {
    if (!row) return null
    const values = tupleOf(names, row)
    if (values.some((value) => String(value).includes('\uFFFD')))
      return encodeCursor(sorts, (await countBefore()) + through * rows.length)
    const plain = encodeCursor(sorts, values)
    // It holds stored values, which a listener may have masked in the rows.
    const cursor = hasMasks(context, entity) ? seal(context.inlay.keySecret, plain) : plain
    if (cursor.length <= longestCursor) return cursor
    const earlier = all(query.where, beyond(reversed(seeks), values, context.inlay.db.nullIsLargest))
    return encodeCursor(sorts, (await context.db.count(entity.name, earlier)) + through)
  }
  return {
    rows,
    next: (backwards ? from : more) ? await cursorAt(rows.at(-1), 1) : null,
    previous: (backwards ? more : from) ? await cursorAt(rows[0], 0) : null,
  }
}

async function byCounting(
  context: Context,
  entity: Entity,
  query: PageQuery,
  from?: number,
): Promise<StoredPage> {
  const { where, sorts, select, limit } = query
  const end = query.after
    ? undefined
    : query.before
      ? from
      : query.last
        ? await context.db.count(entity.name, where)
        : undefined
  const skip = end === undefined ? (from ?? 0) : Math.max(0, end - limit)
  const size = end === undefined ? limit : end - skip
  const found = await context.db.findMany(entity.name, {
    select,
    where,
    orderBy: sorts,
    skip,
    take: size + 1,
  })
  return {
    rows: found.slice(0, size),
    next: found.length > size ? encodeCursor(sorts, skip + size) : null,
    previous: skip > 0 ? encodeCursor(sorts, skip) : null,
  }
}

/** One page of rows. It seeks past the last row seen where the sort allows, and counts rows off where not. */
export async function readPage(context: Context, entity: Entity, query: PageQuery): Promise<StoredPage> {
  const seeks = seeksOf(entity, query.sorts)
  const given = query.after || query.before
  const cursor = given && (unseal(context.inlay.keySecret, given) || given)
  const place =
    cursor && cursor !== startCursor
      ? decodeCursor(context.inlay.db.provider, query.after ? 'after' : 'before', cursor, query.sorts, seeks)
      : undefined
  return seeks && typeof place !== 'number'
    ? bySeeking(context, entity, query, seeks, place)
    : byCounting(context, entity, query, typeof place === 'number' ? place : undefined)
}
