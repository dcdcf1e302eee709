import type { ConnectionInfo, SqlQueryable } from '@prisma/driver-adapter-utils'
import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Scalar } from '@/lib/model/wire/values'
import type { Failure, Finding } from './failure'
import type { Scope } from './scope'
import type { Sql } from './sql'

export type Queryable = Pick<SqlQueryable, 'queryRaw' | 'executeRaw'>

/** A connection that is held for one transaction. Either ending releases it, even if it fails. */
export interface Lease extends Queryable {
  commit(): Promise<void>
  rollback(): Promise<void>
  /** After a failed statement: whether the database has ended the transaction by itself. */
  wasRolledBack(failure: Failure): Promise<boolean>
}

export type Comparison = '<' | '<=' | '>' | '>='

export interface Place {
  table: Table
  column: Column
}

/** How one database's SQL reads, writes and compares values exactly. A `ref` is a column's name in a statement. */
export interface Dialect {
  quote(name: string): string
  placeholder(position: number): string
  tableName(table: Pick<Table, 'dbName' | 'dbSchema'>): string
  /** An expression that the adapter returns without loss. */
  read(column: Column, ref: string): string
  /** Turns what `read` gave into something that `decodeValue` understands. */
  unpack?(column: Column, raw: unknown): unknown
  bind(column: Column, value: Scalar | Scalar[]): Sql
  /** Takes any number of values, and at least one. */
  oneOf(column: Column, ref: string, values: Scalar[]): Sql
  matches(ref: string, text: string, anchored: boolean): Sql
  lockClause(tableRef: string, forRemoval: boolean): string
  /** Ends an INSERT so that it skips rows that are already there. */
  skipDuplicates(someColumn: string): string
  /** Whether INSERT takes RETURNING. */
  returning: boolean
  /** Whether a sort fails when a selected value is large. */
  sortsWholeRows?: boolean
  /** Set where dates have no type of their own, so that what is stored decides the SQL. */
  dates?: StoredDates
}

export interface StoredDates {
  /** An expression that is equal for equal dates, and which `read` takes in the column's place. */
  normalised(column: Column, ref: string): string
  sortKey(scope: Scope, place: Place, ref: string): Promise<string>
  compare(scope: Scope, place: Place, ref: string, comparison: Comparison, value: Scalar): Promise<Sql>
  /** Gives the function that binds any of `values` for writing to `place`, or to a foreign key that refers to it. */
  writer(scope: Scope, place: Place, values: Scalar[], asForeignKey: boolean): Promise<(value: Scalar) => Sql>
}

export interface Driver {
  dialect: Dialect
  info: ConnectionInfo
  identity: Pick<SqlQueryable, 'provider' | 'adapterName'>
  pool: Queryable
  begin(): Promise<Lease>
  /** Null for a failure that no user can do anything about. `connection` is where it happened. */
  explain(failure: Failure, connection: Queryable): Promise<Finding | null>
  close(): Promise<void>
}

export interface DriverOptions {
  url: string
  readOnly: boolean
  /** How long one statement may run. SQLite's driver blocks the thread, so nothing can stop one of its own. */
  querySeconds?: number
}
