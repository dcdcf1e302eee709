import type { TableName } from '@/lib/storage/catalogue/types'
import type { Image } from '@/lib/storage/images/image'

/** The exact values that an undo gives a record: all of a deleted one, and otherwise those that it puts back. */
export interface RestoredImage {
  table: TableName
  cells: Image
  /** Whether the time of the row's last change moves on. */
  stamps: boolean
  /** The old cells of the columns that triggers changed along with the save. */
  triggered?: Image
  /** Such columns that have changed again since, and are left to the triggers. */
  changedSince?: string[]
}

/** A row that is no record of the plan. A deleted one has no `after`, and any other is known by that. */
export interface LooseRow {
  table: TableName
  before: Image
  after?: Image
}
