import type { Column } from '@/lib/model/values/column'
import { plainDecimal } from '@/lib/model/values/digits'
import type { Scalar } from '@/lib/model/wire/values'
import type { Dialect } from '@/lib/storage/sql/driver'
import { DbError } from '@/lib/storage/sql/error'
import { backticked, joined, likePattern, parameter, sql, type Sql } from '@/lib/storage/sql/sql'
import { roundedNumber } from './json-numbers'

function read({ type }: Column, ref: string): string {
  // The adapter drops microseconds and throws on a zero date.
  if (['instant', 'date', 'time', 'json'].includes(type)) return `CAST(${ref} AS CHAR)`
  // The server prints a FLOAT with six digits only, and a BIT as a byte.
  if (type === 'float') return `${ref} + 0e0`
  return type === 'boolean' ? `${ref} + 0` : ref
}

function bind({ type, bounds }: Column, value: Scalar | Scalar[]): Sql {
  const text = String(value)
  if (type === 'bytes') return parameter(Buffer.from(text, 'base64'))
  if (type === 'instant') return parameter(text.replace('T', ' ').replace('Z', ''))
  if (type === 'time') return sql`CAST(${parameter(text)} AS TIME(6))`
  if (type === 'float')
    return [(bounds.floatBits === 32 ? Math.fround(Number(value)) : Number(value)).toExponential()]
  // Written as a literal, since the server would compare a quoted number as a float.
  const digits = ['int', 'bigint', 'decimal'].includes(type) ? plainDecimal(text) : null
  return digits === null ? parameter(value) : [digits]
}

function bindUnlessRounded(column: Column, value: Scalar | Scalar[]): Sql {
  const rounded = column.type === 'json' ? roundedNumber(String(value)) : undefined
  if (!rounded) return bind(column, value)
  throw new DbError('rejected', `MySQL would round the number ${rounded}. Put it in quotes.`, [column.name])
}

export function mysqlDialect(serverVersion: string): Dialect {
  const [isMariaDb, major, minor] = /(\d+)\.(\d+)\.\d+-MariaDB/.exec(serverVersion) ?? []
  // The column's own collation may heed case, or ignore accents.
  const folded = (text: Sql | string): Sql => sql`UPPER(CONVERT(${text} USING utf8mb4)) COLLATE utf8mb4_bin`
  return {
    quote: backticked,
    placeholder: () => '?',
    tableName: ({ dbName }) => backticked(dbName),
    read,
    bind: isMariaDb ? bind : bindUnlessRounded,
    oneOf: (column, ref, values) => sql`${ref} IN (${joined(values.map((value) => bind(column, value)))})`,
    matches: (ref, text, anchored) =>
      sql`${folded(ref)} LIKE ${folded(parameter(likePattern(text, anchored)))} ESCAPE '!'`,
    lockClause: () => ' FOR UPDATE',
    // INSERT IGNORE would ignore a broken foreign key too.
    skipDuplicates: (column) => `ON DUPLICATE KEY UPDATE ${column} = ${column}`,
    returning: Number(major) * 100 + Number(minor) >= 1005,
    sortsWholeRows: !isMariaDb,
  }
}
