import type { Entity, Relation } from '@/lib/model/entities/types'
import type { ImpactGroup } from '@/lib/model/wire/impact'
import type { Reference, StoredTable, TableName } from '@/lib/storage/catalogue/types'
import type { Narrowing } from '@/lib/storage/images/across'
import type { StoredRow } from '@/lib/storage/images/image'
import type { ImageQuery } from '@/lib/storage/images/select'

/** `follow` is a foreign key that takes its target's new value. */
export type Effect = ImpactGroup['effect'] | 'follow'

/** The rows that point at some others through one foreign key. The database, the model, or both know of it. */
export interface Referring {
  /** Tells this foreign key from all others. */
  id: string
  reference?: Reference
  holder?: Relation
  table(): Promise<StoredTable>
  count(narrowing?: Narrowing): Promise<number>
  /** A list for each statement, within which identical rows are distinct rows. */
  find(query: ImageQuery & Narrowing): Promise<StoredRow[][]>
}

/** What a write does to the rows of one table, through one foreign key. */
export interface Affected extends Pick<Referring, 'reference' | 'holder'> {
  effect: Effect
  table: StoredTable
  /** Unset where the rows are no records: their table is not in the model, or has no key. */
  entity?: Entity
  /** The columns that an `unlink` changes, and whether they take their default in place of NULL. */
  cleared: string[]
  setsDefault?: boolean
  /** It follows from a changed key, not from a delete. */
  byUpdate?: boolean
  count: number
  /** All of them when they are deleted, unless there are too many to keep. Otherwise a few. */
  rows: ReachedRow[]
  sources: Referring[]
}

export interface ReachedRow extends StoredRow {
  /** Set on a deleted row that is a record. */
  entity?: Entity
}

/** Part of what a write does that cannot be seen, or that nothing would reverse. */
export type BlindSpot =
  /** The account may read none of a table that is affected, or only some of its rows. */
  | { reason: 'unreadable' | 'rowSecurity'; table: TableName }
  /** Its foreign keys take the spelling of a changed key, and so lose their own. */
  | { reason: 'respelt'; table: TableName }
  /** Its rows follow a change that going back would not reverse. */
  | { reason: 'unknown'; table: TableName }
  /** The catalogue keeps some tables from the account. */
  | { reason: 'hiddenTables' }

/** All that the database and Inlay do because of some deletes or changed keys. */
export interface Cascade {
  affected: Affected[]
  /** Every deleted row that was read, the ones asked for first. */
  deleted: ReachedRow[]
  blindSpots: BlindSpot[]
  /** False when there were too many rows to follow. */
  exact: boolean
}

export const noCascade = (): Cascade => ({ affected: [], deleted: [], blindSpots: [], exact: true })

export const isDeletion = ({ effect }: { effect: Effect }): boolean =>
  effect === 'delete' || effect === 'child'

export const exampleCount = 5
