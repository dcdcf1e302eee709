import type { Group, Grouping, TableReader, Where } from '@/lib/model/schema/query'
import type { Provider } from '@/lib/model/values/column'
import type { Values } from '@/lib/model/wire/values'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import type { LinkPair } from '@/lib/storage/operations/links'
import type { TransactionStatus } from '@/lib/storage/postgresql/transaction-status'
import type { Inspector } from './inspector'

/**
 * Reads and writes tables by their schema names. Values go in and come out in exact, canonical wire form.
 * Whatever the database refuses is thrown as a `DbError`.
 */
export interface Session extends TableReader {
  /** One entry for each distinct combination of `by`, with the sums and maxima asked for. */
  group(table: string, query: Grouping): Promise<Group[]>
  /** Inserts in the order given, in as few statements as it can, and returns `select` in that order. */
  createMany(table: string, rows: Values[], select: string[]): Promise<Values[]>
  /** As `createMany`, for rows that were once stored: it overrides identity columns, and skips computed ones. */
  restoreMany(table: string, rows: Values[], select: string[]): Promise<Values[]>
  /** Returns how many rows matched, changed or not. `keep` names clock columns that are not to move by themselves. */
  updateMany(table: string, where: Where, values: Values, keep?: string[]): Promise<number>
  deleteMany(table: string, where: Where): Promise<number>
  /** Makes an autoincrement column's next number higher than `through`, which rows have brought themselves. */
  skipNumbers(table: string, column: string, through: string): Promise<void>

  /** The links of an implicit many-to-many relation that start at any of `owners`. */
  findLinks(table: string, relation: string, owners: Values[]): Promise<LinkPair[]>
  /** How many links each of `owners` has, in the same order. */
  countLinks(table: string, relation: string, owners: Values[]): Promise<number[]>
  /** Adding a link that exists, or removing one that does not, is no error. */
  addLinks(table: string, relation: string, pairs: LinkPair[]): Promise<void>
  removeLinks(table: string, relation: string, pairs: LinkPair[]): Promise<void>

  /** The tables as the catalogue has them. Outside a transaction, each call reads it afresh. */
  storedRows(): StoredRows
  /** On PostgreSQL, the number of a transaction that has written something. */
  transactionId(): Promise<string | undefined>

  /** The ordinary Prisma client of this session or transaction, for code in the user's config. */
  readonly client: unknown
}

export interface Db extends Session {
  readonly provider: Provider
  /** Sorts keep the database's own place for NULL, so that its indexes serve them. */
  readonly nullIsLargest: boolean
  /** Commits if `work` returns, and rolls back if it throws. Isolation is read committed or stronger. */
  transaction<T>(work: (session: Session) => Promise<T>): Promise<T>
  /** What became of the transaction with this `transactionId`, if the database still knows. */
  transactionStatus(id: string): Promise<TransactionStatus | undefined>
  /** Resolves when the database answers. */
  ping(): Promise<void>
  /** Calls `listener` with the SQL of each statement, until the returned function is called. */
  onStatement(listener: (sql: string) => void): () => void
  /** Calls `listener` whenever the database turns out to differ from the schema. */
  onDrift(listener: () => void): void
  readonly inspector: Inspector
  close(): Promise<void>
}
