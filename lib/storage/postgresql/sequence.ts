import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Scope } from '@/lib/storage/sql/scope'
import { parameter, sql } from '@/lib/storage/sql/sql'

/** The sequence may be an identity's or a serial's own, or only be named in the column's default. */
export async function skipSequence(
  { connection, dialect }: Scope,
  table: Table,
  column: Column,
  through: string,
): Promise<void> {
  const name = parameter(dialect.tableName(table))
  const field = parameter(column.dbName)
  const number = parameter(through)
  const named = sql`SELECT d.refobjid::regclass FROM pg_attribute a
    JOIN pg_attrdef f ON f.adrelid = a.attrelid AND f.adnum = a.attnum
    JOIN pg_depend d ON d.classid = 'pg_attrdef'::regclass AND d.objid = f.oid AND d.refclassid = 'pg_class'::regclass
    JOIN pg_class c ON c.oid = d.refobjid AND c.relkind = 'S'
    WHERE a.attrelid = ${name}::text::regclass AND a.attname = ${field}::text LIMIT 1`
  // Only nextval tells where a sequence stands before its first use.
  await connection.rows(sql`SELECT CASE WHEN nextval(s) < ${number}::bigint THEN setval(s, ${number}::bigint)::text END
    FROM coalesce(pg_get_serial_sequence(${name}::text, ${field}::text)::regclass, (${named})) AS s`)
}
