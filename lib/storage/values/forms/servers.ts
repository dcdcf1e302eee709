import type { Schema, Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Driver } from '@/lib/storage/sql/driver'
import { plainQuery } from '@/lib/storage/sql/sql'
import { tighterBounds, type Declared } from './declared'

// A domain counts as the type that it is built on.
const postgresqlSql = `
  WITH RECURSIVE bases AS (
    SELECT oid, oid AS base, -1 AS modifier, false AS required FROM pg_type WHERE typtype <> 'd'
    UNION ALL
    SELECT d.oid, b.base, greatest(d.typtypmod, b.modifier), d.typnotnull OR b.required
    FROM pg_type d JOIN bases b ON b.oid = d.typbasetype
  )
  SELECT n.nspname::text AS owner, c.relname::text AS relation, a.attname::text AS name,
    format_type(b.base, greatest(a.atttypmod, b.modifier)) AS declared,
    CASE WHEN a.attnotnull OR b.required THEN 'NO' ELSE 'YES' END AS nullable, '' AS extra
  FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid JOIN pg_namespace n ON n.oid = c.relnamespace
  JOIN bases b ON b.oid = a.atttypid
  WHERE a.attnum > 0 AND NOT a.attisdropped AND c.relname = ANY($1::text[])`

const mysqlSql = `SELECT '' AS owner, CAST(table_name AS CHAR) AS relation, CAST(column_name AS CHAR) AS name,
    CAST(column_type AS CHAR) AS declared, CAST(is_nullable AS CHAR) AS nullable, CAST(extra AS CHAR) AS extra
  FROM information_schema.columns WHERE table_schema = DATABASE()`

/** Keys are matched by their text, so 1.5 and 1.50 have to read alike there. */
function isKeyed(schema: Schema, table: Table, { name }: Column): boolean {
  const referred = schema.tables.flatMap(({ relations }) =>
    relations.flatMap(({ target, references }) => (target === table.name ? references : [])),
  )
  const key = table.primaryKey.length ? table.primaryKey : table.uniques.flat()
  return [...key, ...referred, ...table.relations.flatMap(({ fields }) => fields)].includes(name)
}

/** Gives what the catalogue of PostgreSQL or MySQL adds to the schema's word on a column. */
export async function serverForms(
  schema: Schema,
  { pool, dialect }: Driver,
  introspected: boolean,
): Promise<(table: Table, column: Column) => Partial<Column>> {
  const postgresql = schema.provider === 'postgresql'
  const names = schema.tables.map(({ dbName }) => dbName)
  const { rows } = await pool.queryRaw(postgresql ? plainQuery(postgresqlSql, names) : plainQuery(mysqlSql))
  const idOf = (table: Pick<Table, 'dbName' | 'dbSchema'>, name: string): string =>
    `${dialect.tableName(table)}.${postgresql ? name : name.toLowerCase()}`
  const columns = new Map<string, Declared>()
  for (const row of rows) {
    const [dbSchema, dbName = '', name = '', type = '', nullable, extra = ''] = row.map(String)
    const declared = { type, nullable: nullable === 'YES', onUpdate: /on update/i.test(extra) }
    columns.set(idOf({ dbSchema, dbName }, name), declared)
  }
  return (table, column) => {
    const declared = columns.get(idOf(table, column.dbName))
    if (!declared) return {}
    const anyScale = postgresql && column.type === 'decimal' && column.bounds.scale === undefined
    const zoned = postgresql ? / with time zone|^date/ : /^(timestamp|date$)/
    return {
      bounds: { ...column.bounds, ...tighterBounds(column, declared, postgresql) },
      ...(anyScale &&
        /^numeric(\[\])?$/.test(declared.type) &&
        !isKeyed(schema, table, column) && { keepsScale: true }),
      // To Prisma a NULL list is an empty one, and a project that has a schema counts on that.
      ...(column.list && introspected && declared.nullable && { nullable: true }),
      ...(column.type === 'instant' && zoned.test(declared.type) && { ownZone: true }),
      ...(declared.onUpdate && { stampedOnUpdate: true }),
    }
  }
}
