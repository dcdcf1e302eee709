import type { Values } from './values'

export interface Total {
  count: number
  /** False when counting stopped at `count`, and there are more. */
  exact: boolean
}

export interface RowLink {
  key: string
  label: string
  /** What to put in the record's page address in place of the key, such as its slug. */
  address?: string
  /** The row's `softDelete` field, or one such as `deletedAt`, is set. */
  deleted?: true
}

export interface Row extends RowLink {
  /**
   * Secret fields are never here. Lists leave out bytes and long text, and add any dotted column
   * (`customer.name`) under that name.
   */
  values: Values
  /** With `short=1`, a long value is not in `values`. If it is a column, its start is here. */
  excerpts?: Record<string, string>
  relations: Record<string, Related>
  /** Says of each secret or bytes field left out of `values` whether it holds something. */
  filled?: Record<string, boolean>
  /** What a rule on rows forbids this user to do with this one. Nobody may update a soft-deleted row. */
  denied?: ('update' | 'delete')[]
}

export interface Page {
  rows: Row[]
  /** Pass as `after`. A relation that was only counted has no rows yet, and a `next` unless it is empty. */
  next: string | null
  total: Total
}

export interface ListPage extends Page {
  /** Pass as `before`. */
  previous: string | null
  /** With `newest=1`, the sort that was used. */
  sort?: string
}

/** A `belongsTo` gives a link, a `hasOne` a whole row in a record (a link in a list), a to-many a page. */
export type Related = RowLink | Row | Page | null

export const isPage = (related: Related | undefined): related is Page => !!related && 'rows' in related
export const isRow = (related: Related | undefined): related is Row => !!related && 'values' in related

/** A list's parameter: `true` gives the soft-deleted rows in place of the others. */
export const deletedFilter = 'where.deleted'

export const operators = [
  'eq',
  'ne',
  'lt',
  'lte',
  'gt',
  'gte',
  'in',
  'contains',
  'startsWith',
  'null',
] as const
export type Operator = (typeof operators)[number]
