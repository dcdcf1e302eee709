import type { EntryCount, LinkAction, RowAction, SoftMark } from '@/lib/model/wire/history'
import type { Value } from '@/lib/model/wire/values'
import type { TableName } from '@/lib/storage/catalogue/types'
import type { Image } from '@/lib/storage/images/image'

/** Stands in for bytes or long text. It is enough to tell whether a value is still the same. */
export interface Digest {
  sha256: string
  /** In bytes, or for text, in characters. */
  size: number
  excerpt?: string
  /** The secrets inside Json were taken out first. An excerpt of Json that lacks this may have some. */
  blanked?: true
}

export type Kept = Value | Digest

/** A row as it was named at the time. */
export interface Named {
  entity: string
  key: string
  label: string
}

/** A row before or after a save: all of it if it was created or deleted, and otherwise what changed. */
export interface Side {
  key: string
  label: string
  values: Record<string, Kept>
  /** What the foreign keys among `values` led to, by relation. */
  links: Record<string, Named | null>
}

/**
 * A row in the database's own form: all of it if it was created or deleted, and otherwise what changed. A long or
 * secret value in `after` is only a digest, unless the row is no record and has to be found by it.
 */
export interface KeptImage {
  table: TableName
  before?: Image
  after?: Image
  /** The columns of an update that only triggers changed. */
  triggered?: string[]
  /** An undo put this row back, which is no record. */
  restored?: boolean
  /** The fields whose old values are kept only here, each with its column. */
  originals?: Record<string, string>
}

/** A created row has no `before`, and a deleted one no `after`. */
export interface KeptRow {
  entity: string
  /** Changes with the same number were made at once. A long save has several. */
  batch: number
  before?: Side
  after?: Side
  /** The update set or cleared the row's `softDelete` field. */
  soft?: 'delete' | 'restore'
  /** The secret fields that were set, changed or deleted. */
  secrets?: string[]
  /** Nothing changed: the user was shown this field's secret. */
  revealed?: string
  /** Fields that changed only because the row was saved: stamps, versions, and the work of triggers. */
  incidental?: string[]
  /** Stored apart, and read only for an undo. Entries of format 1 have none. */
  image?: KeptImage
}

/** A link of an implicit many-to-many relation. */
export interface KeptLink {
  action: LinkAction
  batch: number
  owner: Named
  relation: string
  target: Named
}

export type KeptChange = KeptRow | KeptLink

export const isLink = (change: KeptChange): change is KeptLink => 'relation' in change

/** A soft delete is kept as the update that it is, and told as a delete. */
export const toldAs = (action: RowAction, soft: KeptRow['soft']): { action: RowAction } & SoftMark =>
  soft ? { action: soft === 'delete' ? 'delete' : 'update', soft: true } : { action }

export interface TableLoss {
  reason: 'table'
  cause: 'secret' | 'unreadable' | 'forbidden' | 'invalid' | 'respelt' | 'refused' | 'unknown'
  table: string
  column?: string
}

/** Something that an undo would need, and history does not have. */
export type Loss =
  { reason: 'size' } | { reason: 'secret' | 'opaque'; entity: string; field?: string } | TableLoss

export interface Summary {
  userName: string
  note?: string
  counts: EntryCount[]
  /** How many changes were kept. */
  kept: number
  losses: Loss[]
  /** What the labels in it were made from, by entity. Entries of format 1 do not say. */
  labelSources?: Record<string, string[]>
  /** What else the database may have done, which no undo reverses. */
  sideEffects?: string[]
}
