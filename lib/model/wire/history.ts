import type { Value } from './values'

export type SaveKind = 'form' | 'bulk' | 'action' | 'import' | 'undo' | 'backfill' | 'reveal'
export type RowAction = 'create' | 'update' | 'delete'
export type LinkAction = 'link' | 'unlink'

/** A row that an entry speaks of. It has a key only if it can still be opened. */
export interface Mention {
  entity: string
  label: string
  key?: string
}

/** A field's value; the size of bytes or long text, with part of the text; or the row that a relation led to. */
export type Shown = { value: Value } | { size: number; excerpt?: string } | { row: Mention | null }

/** A created row's members have no `before`, a deleted row's no `after`, and a secret has neither. */
export interface MemberChange {
  /** A field, or a `belongsTo` in place of its foreign key. */
  name: string
  before?: Shown
  after?: Shown
  /** A time that the database set by itself. */
  stamp?: true
}

/** On a `delete`, the row was only marked as deleted. On an `update`, it was restored. */
export interface SoftMark {
  soft?: true
}

export type EntryChange =
  | ({ action: RowAction | 'reveal'; row: Mention; members: MemberChange[] } & SoftMark)
  | { action: LinkAction; row: Mention; relation: string; target: Mention }

/** Links are counted under the entity and relation that they start from. */
export interface EntryCount extends SoftMark {
  entity: string
  action: RowAction | LinkAction | 'reveal'
  relation?: string
  count: number
  /** As in an `ImpactGroup`. Such rows are counted, and have no changes to show. */
  unmodelled?: boolean
}

/** One save, as far as this user may see it. */
export interface Entry {
  id: string
  at: string
  user: { id: string; name: string }
  kind: SaveKind
  /** Such as the action's label. */
  note?: string
  /** Of the whole save, also in the history of one record. */
  counts: EntryCount[]
  changes: EntryChange[]
  /** How many kept changes follow those in `changes`. */
  more: number
  /** The save was over the limit, so that only its first changes were kept. */
  truncated?: boolean
  /** A server stopped during the commit, and the database no longer shows whether it took effect. */
  uncertain?: boolean
  undoes?: string
  undoneBy?: string
  /** Why this user cannot undo it, where that is plain without looking at the rows. */
  cannotUndo?: string
}

export interface HistoryPage {
  entries: Entry[]
  /** Pass as `after`. A page may be short, or even empty, and still have one. */
  next: string | null
}

export interface HistoryFilter {
  entity?: string
  /** With `entity`: the history of one record. */
  key?: string
  /** An account's id. */
  user?: string
}

export interface UndoResult {
  /** The entry that records the undo. */
  entry?: string
  /** The key that each row had before the undo and has now, by entity. `null` if it was deleted. */
  moved: { entity: string; from: string; to: string | null }[]
  /** What the undo could not put back as it was, such as a time that a trigger sets. */
  warnings?: string[]
}

/** On the reply to a write that changed something. */
export const entryHeader = 'inlay-entry'
/** Beside it, as `true`, when this user cannot undo that entry. */
export const irreversibleHeader = 'inlay-irreversible'

export function historyQuery(filter: HistoryFilter, more: Record<string, string | undefined> = {}): string {
  const given = Object.entries({ ...filter, ...more }).filter((pair): pair is [string, string] => !!pair[1])
  return given.length > 0 ? `?${new URLSearchParams(given)}` : ''
}

export const activityAddress = (filter: HistoryFilter = {}): string => `/-/activity${historyQuery(filter)}`

export const entryAddress = (id: string): string => `/-/activity/${id}`
