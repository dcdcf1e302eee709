import { checkValue } from '@/lib/model/values'
import type { Column } from '@/lib/model/values/column'
import { isCopyable } from '@/lib/model/values/stored-text'
import type { Value } from '@/lib/model/wire/values'
import type { Place } from '@/lib/storage/sql/driver'
import { DbError } from '@/lib/storage/sql/error'
import type { Scope } from '@/lib/storage/sql/scope'
import { sql } from '@/lib/storage/sql/sql'

/** A value such as `infinity` is written only if `source`, its own column or the one it refers to, has it already. */
export async function refuseUncopied(
  scope: Scope,
  column: Column,
  source: Place,
  values: Value[],
): Promise<void> {
  const { connection, dialect, schema } = scope
  for (const value of new Set(values.filter((each) => isCopyable(column, each)))) {
    const result = checkValue(column, value)
    if (result.ok || value === null || Array.isArray(value)) continue
    const holders = isCopyable(column, value, schema.provider)
      ? await connection.probe(
          sql`SELECT 1 FROM ${dialect.tableName(source.table)}
            WHERE ${dialect.oneOf(source.column, dialect.quote(source.column.dbName), [value])} LIMIT 1`,
        )
      : []
    if (!holders.length) throw new DbError('rejected', result.message, [column.name])
  }
}
