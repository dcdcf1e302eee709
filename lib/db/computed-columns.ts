import type { Table } from '@/lib/schema/types'
import type { Scope } from './scope'
import { parameter, sql } from './sql'

/** The fields that the database works out from others, and takes no value for. A schema does not say which. */
export async function computedColumns(
  { connection, dialect, schema }: Scope,
  table: Table,
): Promise<string[]> {
  const statements = {
    postgresql: sql`SELECT attname::text FROM pg_attribute
      WHERE attrelid = ${parameter(dialect.tableName(table))}::text::regclass AND attgenerated <> ''`,
    mysql: sql`SELECT CAST(column_name AS CHAR) FROM information_schema.columns
      WHERE table_schema = DATABASE() AND table_name = ${parameter(table.dbName)} AND generation_expression <> ''`,
    sqlite: sql`SELECT name FROM pragma_table_xinfo(${parameter(table.dbName)}) WHERE hidden > 1`,
  }
  const names = (await connection.probe(statements[schema.provider])).map(([name]) => String(name))
  return table.columns.filter(({ dbName }) => names.includes(dbName)).map(({ name }) => name)
}
