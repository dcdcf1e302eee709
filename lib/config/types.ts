import type { Where } from '@/lib/db/types'
import type { Widget } from '@/lib/model/types'
import type { Scalar, Value, Values } from '@/lib/wire/values'

export interface User {
  id: string
  email: string
  name: string
  role: string
}

/** A row as a choice filter sees it: unsaved values in wire form, with `null` for whatever is not set. */
export interface RowScope {
  values: Values
  /** The row that this one is nested in. On the row's own page, it is the stored row that owns it. */
  parent?: RowScope
}

export type ChoiceFilter = Where | ((scope: RowScope & { user: User }) => Where)

/** Holds when every named field of the row has the value, or one of the values, given. */
export type When = Record<string, Scalar | null | (Scalar | null)[]>

interface MemberConfig {
  label?: string
  help?: string
  hidden?: boolean
  readOnly?: boolean
  required?: boolean
  when?: When
}

export interface FieldConfig extends MemberConfig {
  widget?: Widget
  secret?: boolean
  default?: Value
  /** Fixed choices: plain values, a map of value to label, or both spelt out. */
  choices?: (string | number | { value: string | number; label: string })[] | Record<string, string>
}

export interface RelationConfig extends MemberConfig {
  as?: 'table' | 'cards' | 'chips' | 'picker' | 'embedded'
  open?: boolean
  owned?: boolean
  /** `false` turns off a position field that Inlay would infer. */
  position?: string | false
  sort?: string
  columns?: string[]
  min?: number
  max?: number
  symmetric?: boolean
  tree?: boolean
  /** This row's fields that a pick fills, each with the picked row's field: `{ unitPrice: 'price' }`. */
  copy?: Record<string, string>
  choices?: { where?: ChoiceFilter; sort?: string; search?: string[] }
  /**
   * Declares a relation that the schema lacks: rows of `entity` whose `type` field holds `value` (this
   * entity's name, unless given) and whose `id` field holds this row's key.
   */
  polymorphic?: { entity: string; type: string; id: string; value?: string }
}

export interface EntityConfig {
  /** A record's label, as a template: `'{firstName} {lastName}'`, `'{album.title}: {track}'`. */
  label?: string
  title?: string
  plural?: string
  help?: string
  group?: string
  hidden?: boolean
  list?: { columns?: string[]; search?: string[]; sort?: string }
  fields?: Record<string, FieldConfig>
  relations?: Record<string, RelationConfig>
}

export interface Limits {
  /** Rows in a page. */
  pageRows: number
  /** Size, rows and depth of a change. */
  changeBytes: number
  changeRows: number
  changeDepth: number
}

export interface Config {
  title?: string
  entities?: Record<string, EntityConfig>
  limits?: Partial<Limits>
}
