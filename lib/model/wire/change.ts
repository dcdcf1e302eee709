import type { Row } from './rows'
import type { Values } from './values'

export interface Change {
  /** Only the fields being set. A foreign key given here counts as a link. */
  values?: Values
  /** What the editor saw in them. A value equal to its base is not written; a stale base is a conflict. */
  base?: Values
  /** Names a new row, so that another part of this change can link to it. */
  ref?: string
  relations?: Record<string, ToOne | ToMany>
}

/** A key, or a new row. */
export type Target = string | { ref: string }

/** What the author of a removal saw of the row. If any of it is no longer what is stored, that is a conflict. */
export interface Seen {
  base?: Values
  /** The rows shown inside it. Only those that are deleted with it are compared. */
  relations?: Record<string, (Seen & { key: string })[]>
}

/** `delete` is for a part whose key this row holds, which `remove` only unlinks. */
export type ToOne =
  | { link: Target | null }
  | { create: Change }
  | { update: Change }
  | ({ remove: true } & Seen)
  | ({ delete: true } & Seen)

export interface ToMany {
  create?: Change[]
  update?: (Change & { key: string })[]
  link?: Target[]
  /** Deletes an owned or join row, and unlinks any other. */
  remove?: (string | (Seen & { key: string }))[]
  /**
   * May name only some rows: saved ones trade the places that they hold, and a new one goes just before the
   * next saved row named, or else to the very end.
   */
  order?: Target[]
}

/** The reply to a save with `?refs=1`: the record, and the key that each row with a `ref` ended up with. */
export interface SavedRow extends Row {
  refs: Record<string, string>
  /** The history entry, if anything changed. */
  entry?: string
  /** Why this user cannot undo the entry, if they cannot. */
  irreversible?: string
}

/** What a change would do, from `?dryRun=1`. It includes rows that cascades and rules would touch. */
export interface Preview {
  groups: {
    entity: string
    action: 'create' | 'update' | 'delete' | 'link' | 'unlink'
    count: number
    /** Labels of the first few rows. */
    examples: string[]
    /** As in an `ImpactGroup`. */
    unmodelled?: boolean
  }[]
  /** What else may happen and cannot be known beforehand, as with a trigger. */
  warnings?: string[]
}
