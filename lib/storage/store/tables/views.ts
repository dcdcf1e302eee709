import type { Step } from '../types'

export interface ViewTables {
  saved_view: {
    id: string
    scope: string
    entity: string
    name: string
    query: string
    /** Null once the account is gone, or if there were no accounts yet. */
    authorId: string | null
    /** Null when it is shared. So a private view goes with its account, and a shared one stays. */
    privateTo: string | null
    /** The same two for a user of the host's login, who has no account: JSON of the user, and the host's id. */
    hostAuthor: string | null
    privateToHost: string | null
  }
}

export const viewSteps: Step[] = [
  {
    format: 1,
    name: 'views',
    async apply({ schema }) {
      await schema
        .createTable('saved_view')
        .addColumn('id', 'text', (column) => column.primaryKey().notNull())
        .addColumn('scope', 'text', (column) => column.notNull())
        .addColumn('entity', 'text', (column) => column.notNull())
        .addColumn('name', 'text', (column) => column.notNull())
        .addColumn('query', 'text', (column) => column.notNull())
        .addColumn('authorId', 'text', (column) => column.references('account.id').onDelete('set null'))
        .addColumn('privateTo', 'text', (column) => column.references('account.id').onDelete('cascade'))
        .execute()
      await schema.createIndex('saved_view_list').on('saved_view').columns(['scope', 'entity']).execute()
    },
  },
]

export const hostViewSteps: Step[] = [
  {
    format: 2,
    name: 'views of host users',
    async apply({ schema }) {
      for (const column of ['hostAuthor', 'privateToHost'])
        await schema.alterTable('saved_view').addColumn(column, 'text').execute()
    },
  },
]
