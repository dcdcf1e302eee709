import type { OnDelete } from '@/lib/model/schema/types'

/** As the database spells it. `schema` is always set on PostgreSQL, and on MySQL for another database. */
export interface TableName {
  name: string
  schema?: string
}

export interface StoredColumn {
  name: string
  /** As a cast would name it. */
  type: string
  kind: 'text' | 'bytes' | 'number' | 'time' | 'other'
  nullable: boolean
  /** The SQL of its default. */
  default?: string
  /** The database works it out from other columns, and takes no value for it. */
  computed?: boolean
  /** SQL that has the expression of a computed column. */
  computedFrom?: string
  /** MySQL's `ON UPDATE CURRENT_TIMESTAMP`. */
  stamped?: boolean
  /** The account may not read it. */
  unreadable?: boolean
  /** MySQL only. */
  charset?: string
}

export type WriteEvent = 'insert' | 'update' | 'delete'

export interface Trigger {
  name: string
  kind: 'trigger' | 'rule'
  event: WriteEvent
  /** It runs before the row is written, or in place of that. */
  early: boolean
  /** It can make the row other than it was written. */
  changesRow: boolean
  /** Its statements and those of the routines that it calls, as far as the account may read them. */
  source: string
  /** PostgreSQL: it waits for the commit. This is its name as `SET CONSTRAINTS` takes it. */
  deferredAs?: string
  /** MySQL: a table that it names and that cannot roll back. */
  outlastsRollback?: string
}

/** A table as the database's catalogue has it now, whatever the schema says of it. */
export interface StoredTable extends TableName {
  view: boolean
  columns: StoredColumn[]
  /** Columns that tell the rows apart. Empty if none do, so that a row is known only by all its values. */
  key: string[]
  uniques: string[][]
  /** Every column of an index. A foreign key can refer to no other. */
  indexed: string[]
  triggers: Trigger[]
  /** The storage engine, if it cannot roll back. */
  engineWithoutRollback?: string
  /** What the account may not do to it. To lock a row takes the right to update it. */
  forbids?: { insert?: boolean; update?: boolean }
  /** PostgreSQL: a statement on it also reaches the rows of tables that inherit from it. */
  inherited?: boolean
  /** PostgreSQL: it has no rows of its own, only those of its partitions. */
  partitioned?: boolean
  /** PostgreSQL: the tables that it inherits from, or is a partition of, nearest first. */
  ancestors?: TableName[]
  /** PostgreSQL: the expressions of CHECK constraints that stored rows were never tested against. */
  unprovenChecks?: string[]
  /** SQLite: a constraint says `ON CONFLICT`, and so may replace or skip rows without an error. */
  resolvesConflicts?: boolean
  /** SQLite: it has a CHECK, which a program can switch off for its own writes. */
  hasLooseChecks?: boolean
  /** SQLite: the name of the rowid, where no column stands for it. */
  rowid?: string
}

/** A foreign key. */
export interface Reference {
  table: TableName
  columns: string[]
  target: TableName
  targetColumns: string[]
  onDelete: OnDelete
  onUpdate: OnDelete
  /** The columns that a delete clears, where PostgreSQL is told to clear only some. */
  cleared?: string[]
  /** PostgreSQL: how each column of the target is compared with the one that refers to it. */
  operators?: string[]
  /** Every stored row is known to have its target. */
  proven?: boolean
  /** The rows of `table` that the account cannot see. */
  hidden?: 'all' | 'some'
}

export interface CatalogueReader {
  describe(name: TableName): Promise<StoredTable | undefined>
  /** The table's own foreign keys. */
  references(table: StoredTable): Promise<Reference[]>
  /** The foreign keys that point at the table, from anywhere. */
  referrers(table: StoredTable): Promise<Reference[]>
  /** False if the catalogue may be keeping tables from this account. */
  isComplete(): Promise<boolean>
}

const actions: Record<string, OnDelete> = {
  CASCADE: 'Cascade',
  RESTRICT: 'Restrict',
  'SET NULL': 'SetNull',
  'SET DEFAULT': 'SetDefault',
}

export const actionNamed = (sql: string): OnDelete => actions[sql.toUpperCase()] ?? 'NoAction'
