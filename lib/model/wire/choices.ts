import type { RowLink } from './rows'
import type { Values } from './values'

/** A row of an unsaved form, as a choice filter sees it. */
export interface FormRow {
  /** Set when the row is already stored. Stored values then fill in whatever `values` leaves out. */
  key?: string
  /** Current values, foreign key columns included. */
  values?: Values
  /** The row that this one is nested in, and that row's relation which holds this one. */
  parent?: FormRow & { entity?: string; relation?: string }
}

/** The body of `POST /api/choices/{Entity}/{relation}`. */
export interface ChoicesRequest extends FormRow {
  q?: string
  after?: string
  limit?: number
  /** Keys not to offer, such as rows already picked in this form. */
  exclude?: string[]
  /** Keys to offer although a stored row uses them, because this form has removed or changed that row. */
  freed?: string[]
  /** Finds the choices with exactly these labels, in any letter case, in place of a search. */
  labels?: string[]
}

export interface Choice extends RowLink {
  /** Tells apart two choices with one label. */
  hint: string
  /** The columns that the foreign key refers to, and those that the relation copies on pick. */
  values: Values
  /** For a `hasMany` or `hasOne`: the row that this one belongs to now, and would move from. */
  owner?: RowLink
}

export interface ChoicesPage {
  rows: Choice[]
  next: string | null
}

/** The body of `POST /api/choices/{Entity}/{relation}/stale`: picked keys, with the form now and before. */
export interface StaleRequest {
  picks: { key: string; now: FormRow; was: FormRow }[]
}

/** For each pick, whether its filter has changed and now shuts it out. */
export interface StaleReply {
  stale: boolean[]
}

/** Equal for labels that differ only in letter case, spacing, or the curl of their quotes. */
export const foldLabel = (label: string): string =>
  label.normalize('NFC').trim().replace(/\s+/g, ' ').replace(/[‘’]/g, "'").replace(/[“”]/g, '"').toLowerCase()
