import type { Step } from '../types'

export interface DatabaseTables {
  /** Which database each scope belongs to. Several may have had one address. */
  served_database: {
    scope: string
    address: string
    /** JSON of a `DatabaseIdentity`, as last seen. */
    identity: string
    seenAt: number
  }
}

export const databaseSteps: Step[] = [
  {
    format: 2,
    name: 'served databases',
    apply: (db) =>
      db.schema
        .createTable('served_database')
        .addColumn('scope', 'text', (column) => column.primaryKey().notNull())
        .addColumn('address', 'text', (column) => column.notNull())
        .addColumn('identity', 'text', (column) => column.notNull())
        .addColumn('seenAt', 'bigint', (column) => column.notNull())
        .execute(),
  },
]
