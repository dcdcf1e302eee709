import type { Table } from '@/lib/model/schema/types'
import type { Values } from '@/lib/model/wire/values'
import type { Scope } from '@/lib/storage/sql/scope'
import { joined, sql, type Sql } from '@/lib/storage/sql/sql'
import { binderFor } from '@/lib/storage/values/row-data'
import { conflictClause } from './conflict-clause'

/** Written here because Prisma takes several times longer to compile a large INSERT than the database to run it. */
export async function insertStatements(scope: Scope, table: Table, rows: Values[]): Promise<Sql[]> {
  const { dialect, schema } = scope
  const into = `INSERT${await conflictClause(scope, table)} INTO ${dialect.tableName(table)}`
  const columns = table.columns.filter(({ name }) => rows.some((row) => name in row))
  if (!columns.length && schema.provider !== 'mysql') return rows.map(() => [`${into} DEFAULT VALUES`])

  const bind = await binderFor(scope, table, rows)
  const absent = schema.provider === 'sqlite' ? 'NULL' : 'DEFAULT'
  const overriding = scope.restoring && schema.provider === 'postgresql' ? ' OVERRIDING SYSTEM VALUE' : ''
  const statement = sql`${into} (${columns.map(({ dbName }) => dialect.quote(dbName)).join(', ')})${overriding} VALUES `
  rows.forEach((row, index) => {
    const cells = columns.map((column): Sql => {
      const value = row[column.name]
      if (value === undefined) return [absent]
      return value === null ? ['NULL'] : bind(column, value)
    })
    statement.push(index ? ', (' : '(', ...joined(cells), ')')
  })
  return [statement]
}
