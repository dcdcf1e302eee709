import type { UnseenEdit } from '@/components/confirm/base'
import type { Model } from '@/lib/model/entities/types'
import type { Choice } from '@/lib/model/wire/choices'
import type { Row, RowLink, Total } from '@/lib/model/wire/rows'
import type { Value, Values } from '@/lib/model/wire/values'

/** Names a row for as long as its form is open, whether or not it has a key yet. */
export type RowId = string

/** A field or relation of a row. With an empty name, the row as a whole. */
export interface Place {
  id: RowId
  name: string
}

export interface DraftRow extends Pick<Row, 'address' | 'deleted' | 'denied'> {
  id: RowId
  entity: string
  /** A `linked` row is stored elsewhere and joins its parent on save. Only its label is known. */
  state: 'new' | 'stored' | 'linked'
  /** Empty while the row is new. */
  key: string
  label: string
  /** What the row held before any edit: each field's value, and the key that each `belongsTo` points at. */
  cells: Values
  filled?: Record<string, boolean>
  /** The relation that holds this row, or the picker that it was created from. */
  parent?: Place
  /** The row that a linked one will move from. */
  owner?: RowLink
  removed?: boolean
  /** Others' edits of this row, or of rows in it, in spite of which the user has chosen to remove it. */
  overruled?: UnseenEdit[]
  /** Served as a mere link, so it can be removed or opened but not edited here. */
  unread?: boolean
  /** Saved since it was read, so that the next read replaces its cells. */
  outdated?: boolean
}

/** The rows of a to-many or of a `hasOne`, as far as they are known. */
export interface RowList {
  /** The rows from the first one on, without a gap, in the order shown. */
  ids: RowId[]
  /** The stored ones among them, in their stored order. */
  served: RowId[]
  /** Rows added at the end while some before them are not loaded. */
  tail: RowId[]
  /** Stored rows whose place is not known, such as those found by a search. */
  aside: RowId[]
  next: string | null
  /** Of the stored rows. */
  total: Total
}

/** A row that a picker shows. Pasted text that matched no single row has a `problem`. */
export type Picked = Choice & { problem?: string }

/** The structure of a form, as plain data. Entries are replaced and never altered, so views can compare them. */
export interface Draft {
  rows: Record<RowId, DraftRow>
  /** By cell name. */
  lists: Record<string, RowList>
  /** By entity and key. */
  picked: Record<string, Picked>
  rowsMade: number
}

/** What the user has entered, by cell name: a field's value, or the key picked for a `belongsTo`. */
export type Edits = Record<string, Value | undefined>

/** A form's contents at one moment. */
export interface Snapshot {
  draft: Draft
  edits: Edits
}

export interface FormState extends Snapshot {
  model: Model
}

export interface CellProblem extends Place {
  code: string
  message: string
}
