import type { Sort, Where } from '@/lib/model/schema/query'
import type { Table } from '@/lib/model/schema/types'
import type { Values } from '@/lib/model/wire/values'
import type { Queryable } from './driver'
import type { Scope } from './scope'
import type { Sql } from './sql'

export interface Update {
  /** Checked values. */
  row: Values
  /** Clock columns that are not to move by themselves. */
  keep: string[]
  /** What follows the word UPDATE. */
  onConflict: string
}

/** All that Inlay asks of Prisma. Whatever depends on the text of its SQL lies behind this, in `storage/prisma`. */
export interface Orm {
  /** `FROM … WHERE … ORDER BY …`, in which the table goes by its own name. Null when no row can match. */
  rowSource(scope: Scope, table: Table, where?: Where, sorts?: Sort[]): Promise<Sql | null>
  /** Fills in `uuid()`, `cuid()` and their kin, exactly as the user's own client would make them. */
  fillIds(scope: Scope, table: Table, rows: Values[]): Promise<void>
  /** Inserts rows one by one, and gives these fields of each in Prisma's own form. */
  create(scope: Scope, table: Table, rows: Values[], select: string[]): Promise<Record<string, unknown>[]>
  /** Like `delete`, it gives the number of rows, and follows the relations of `relationMode = "prisma"`. */
  update(scope: Scope, table: Table, where: Where, update: Update): Promise<number>
  delete(scope: Scope, table: Table, where: Where): Promise<number>
  /** The ordinary client, for code in the user's config. */
  client: unknown
  /** Gives `work` an ordinary client whose statements go to a transaction that the caller ends. */
  within<T>(target: Queryable, timeout: number, work: (client: unknown) => Promise<T>): Promise<T>
  close(): Promise<void>
}
