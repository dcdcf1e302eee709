import type { Column } from '@/lib/model/values/column'
import { plainDecimal } from '@/lib/model/values/digits'
import type { Scalar } from '@/lib/model/wire/values'
import { spelledBoolean } from '@/lib/storage/sql/booleans'
import { textOf } from '@/lib/storage/sql/decode'
import type { Dialect } from '@/lib/storage/sql/driver'
import { caseVariants, isAscii } from '@/lib/storage/sql/letter-case'
import { isDated } from '@/lib/storage/sql/scope'
import { backticked, joined, likePattern, parameter, sql, type Sql } from '@/lib/storage/sql/sql'
import { dateIsOneOf, unpackDate } from './date-sql'

/** Past this, a list travels as one JSON array, which no limit on parameters touches. */
const longList = 100

function bindNumber(text: string): Sql {
  if (/^-?Infinity$/.test(text)) return [text.replace('Infinity', '9e999')]
  const plain = plainDecimal(text)
  if (plain === null) return parameter(text)
  const whole = plain.includes('.') ? null : BigInt(plain)
  return parameter(whole !== null && BigInt.asIntN(64, whole) === whole ? whole : Number(plain))
}

function bind({ type }: Column, value: Scalar | Scalar[]): Sql {
  if (type === 'bytes') return parameter(Buffer.from(String(value), 'base64'))
  if (type === 'float' && typeof value === 'number') return parameter(value)
  return ['int', 'bigint', 'decimal', 'float'].includes(type) ? bindNumber(String(value)) : parameter(value)
}

function oneOf(column: Column, ref: string, values: Scalar[]): Sql {
  if (isDated(column)) return dateIsOneOf(column, ref, values)
  if (values.length <= longList) return sql`${ref} IN (${joined(values.map((value) => bind(column, value)))})`
  const items = values.map((value) => {
    if (column.type === 'bytes') return `"${Buffer.from(String(value), 'base64').toString('hex')}"`
    return (column.type === 'string' ? null : plainDecimal(String(value))) ?? JSON.stringify(value)
  })
  const item = column.type === 'bytes' ? 'unhex(value)' : '+value'
  return sql`${ref} IN (SELECT ${item} FROM json_each(${parameter(`[${items.join()}]`)}))`
}

/** LIKE folds the case of ASCII letters only. */
function matches(ref: string, text: string, anchored: boolean): Sql {
  if (isAscii(text)) return sql`${ref} LIKE ${parameter(likePattern(text, anchored))} ESCAPE '!'`
  const classes = caseVariants(text).map((forms) =>
    forms.length > 1 ? `[${forms.join('')}]` : forms.join('').replace(/[*?[]/, '[$&]'),
  )
  return sql`${ref} GLOB ${parameter(`${anchored ? '' : '*'}${classes.join('')}*`)}`
}

export function sqliteDialect(storesUtf8: boolean): Dialect {
  // libsql cuts text at a NUL, and aborts the whole process on text that is not valid UTF-8.
  const asText = (ref: string): string => `CAST(${ref} AS ${storesUtf8 ? 'BLOB' : 'TEXT'})`
  return {
    quote: backticked,
    placeholder: () => '?',
    tableName: ({ dbName }) => backticked(dbName),
    // Any column can hold any type, but the adapter converts a whole column by its declared type or first value.
    read(column, ref) {
      if (column.type === 'bytes') return `CAST(${ref} AS BLOB)`
      if (isDated(column) || column.type === 'boolean') return asText(ref)
      return `CASE typeof(${ref}) WHEN 'integer' THEN CAST(${ref} AS TEXT) WHEN 'text' THEN ${asText(ref)} ELSE ${ref} END`
    },
    unpack(column, raw) {
      if (column.type === 'boolean') return spelledBoolean(textOf(raw)) ?? raw
      return isDated(column) ? unpackDate(column, raw) : raw
    },
    bind,
    oneOf,
    matches,
    // A transaction holds the whole file's write lock from its start.
    lockClause: () => '',
    skipDuplicates: () => 'ON CONFLICT DO NOTHING',
    returning: true,
  }
}
