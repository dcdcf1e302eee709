import type { Kysely } from 'kysely'
import type { Tables } from './format'

export type StoreDb = Kysely<Tables>

/** Inlay's own data, apart from the user's database. */
export interface Store {
  db: StoreDb
  /** Names the database being served. Rows that are about it carry this, since one store may serve several. */
  scope: string
  /** Made once, and the same on every server. */
  secrets: { signIn: string; keys: Buffer }
  /** Says which store this is, with no password. */
  label: string
  close(): Promise<void>
}

/** One change to the store's tables. Once released it is never edited: a later format adds a step. */
export interface Step {
  format: number
  name: string
  apply(db: Pick<StoreDb, 'schema'>): Promise<void>
}

/** An open store of either kind, whatever its format. */
export interface Backend {
  db: StoreDb
  label: string
  tableNames(db: StoreDb): Promise<string[]>
  /** Runs first in a migration's transaction, and holds other servers off until it ends. */
  beginMigration(transaction: StoreDb): Promise<void>
}
