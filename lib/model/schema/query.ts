import type { Values } from '@/lib/model/wire/values'

/**
 * Prisma's filter language, with these additions:
 * - Operands may be in wire form as well as Prisma's own. Instants compare as instants, however stored.
 * - `{ $contains: text }` and `{ $startsWith: text }` ignore letter case and take `%` and `_` as text.
 * - `null` for a required column matches nothing, where Prisma would throw.
 * - `OR: []` matches nothing and `{}` matches everything, at any depth.
 * - An `in` list may be of any length. Keep an `OR` to a few hundred entries.
 * - On a Json column, `null` is SQL NULL. Any other operand inside an operator is Prisma's own.
 */
export type Where = Record<string, unknown>

export interface Sort {
  /** A field, or to-one relations and then a field. */
  path: string[]
  descending: boolean
}

/** In characters or bytes, whichever a column counts, so at least a quarter as many characters. */
export const cutLength = 1000

export interface Query {
  select: string[]
  /** Selected columns of which the first `cutLength` will do. A list that is longer comes as the start of its text. */
  cut?: string[]
  where?: Where
  orderBy?: Sort[]
  take?: number
  skip?: number
  /**
   * Holds the rows against other writers until the transaction ends, and reads their latest values. `removal`
   * also keeps others from pointing new rows at them.
   */
  lock?: boolean | 'removal'
}

export function all(...filters: (Where | undefined)[]): Where {
  const given = filters.filter((filter) => filter && Object.keys(filter).length > 0)
  return given.length > 1 ? { AND: given } : (given[0] ?? {})
}

export interface Grouping {
  by: string[]
  where?: Where
  sum?: string[]
  max?: string[]
  /** Keeps only so many groups, largest first: by the first sum, or else by count. */
  top?: number
}

export interface Group {
  values: Values
  count: number
  sum: Values
  max: Values
}

/** Reads tables by their schema names. Values come out in exact, canonical wire form. */
export interface TableReader {
  findMany(table: string, query: Query): Promise<Values[]>
  /** Stops counting at `limit`. */
  count(table: string, where: Where, limit?: number): Promise<number>
}
