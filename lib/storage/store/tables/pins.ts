import type { Step } from '../types'

export interface PinTables {
  /** The entities that a user keeps at the top of the sidebar. The user need not have an account in this store. */
  pinned_entity: { scope: string; userId: string; entity: string; pinnedAt: number }
}

export const pinSteps: Step[] = [
  {
    format: 2,
    name: 'pinned entities',
    apply: (db) =>
      db.schema
        .createTable('pinned_entity')
        .addColumn('scope', 'text', (column) => column.notNull())
        .addColumn('userId', 'text', (column) => column.notNull())
        .addColumn('entity', 'text', (column) => column.notNull())
        .addColumn('pinnedAt', 'bigint', (column) => column.notNull())
        .addPrimaryKeyConstraint('pinned_entity_key', ['scope', 'userId', 'entity'])
        .execute(),
  },
]
