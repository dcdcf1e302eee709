import type { ColumnDefinitionBuilder, CreateTableBuilder } from 'kysely'
import type { Step, StoreDb } from '../types'

/** Times are ISO 8601 text, as better-auth writes them. */
interface Stamped {
  id: string
  createdAt: string
  updatedAt: string
}

/** The first four are better-auth's `user`, `account`, `session` and `verification`, as far as Inlay reads them. */
export interface AccountTables {
  account: Stamped & { email: string; name: string; role: string; emailVerified: number }
  credential: Stamped & { userId: string; providerId: string; accountId: string; password: string | null }
  session: Stamped & { userId: string; token: string; expiresAt: string }
  verification: Stamped & { expiresAt: string }
  token: { id: string; userId: string; name: string; hash: string; createdAt: string; usedAt: string | null }
  attempt: { key: string; count: number; endsAt: number }
}

type Table = CreateTableBuilder<string, string>

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull()
const unique = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull().unique()
const key = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.primaryKey().notNull()
const owner = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
  column.notNull().references('account.id').onDelete('cascade')

function withText(table: Table, needed: string[], optional: string[] = []): Table {
  return [...needed, ...optional].reduce<Table>(
    (built, name) => built.addColumn(name, 'text', needed.includes(name) ? required : undefined),
    table,
  )
}

async function createTables(db: Pick<StoreDb, 'schema'>): Promise<void> {
  const table = (name: string): Table => db.schema.createTable(name).addColumn('id', 'text', key)
  const stamps = ['createdAt', 'updatedAt']
  const fromProvider = ['accessToken', 'refreshToken', 'idToken', 'scope']
  const expiries = ['accessTokenExpiresAt', 'refreshTokenExpiresAt']
  const statements = [
    withText(table('account'), ['name', 'role', ...stamps], ['image'])
      .addColumn('email', 'text', unique)
      .addColumn('emailVerified', 'integer', required),
    withText(
      table('credential'),
      ['providerId', 'accountId', ...stamps],
      ['password', ...fromProvider, ...expiries],
    )
      .addColumn('userId', 'text', owner)
      .addUniqueConstraint('credential_subject', ['providerId', 'accountId']),
    withText(table('session'), ['expiresAt', ...stamps], ['ipAddress', 'userAgent'])
      .addColumn('userId', 'text', owner)
      .addColumn('token', 'text', unique),
    withText(table('verification'), ['identifier', 'value', 'expiresAt', ...stamps]),
    withText(table('token'), ['name', 'createdAt'], ['usedAt'])
      .addColumn('userId', 'text', owner)
      .addColumn('hash', 'text', unique),
    db.schema
      .createTable('attempt')
      .addColumn('key', 'text', key)
      .addColumn('count', 'integer', required)
      .addColumn('endsAt', 'bigint', required),
    ...['credential', 'session', 'token'].map((name) =>
      db.schema.createIndex(`${name}_owner`).on(name).column('userId'),
    ),
  ]
  for (const statement of statements) await statement.execute()
}

export const accountSteps: Step[] = [{ format: 1, name: 'accounts', apply: createTables }]
