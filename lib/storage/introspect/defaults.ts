import type { CatalogueDefault } from './catalogue'

const quoted = /^'((?:[^'\\]|'')*)'(?:::[\w ."]+(?:\([\d,]+\))?)?$/

/** Reads a column's default from the SQL in which its database reports it. */
export function parseDefault(sql: string | null): CatalogueDefault | undefined {
  if (sql === null || /^null(::.*)?$/i.test(sql)) return undefined
  if (/^(now|current_timestamp)(\(\d?\))?$/i.test(sql)) return 'now'
  if (/^nextval\([^()]*\)$/.test(sql)) return 'autoincrement'
  if (/^('\{\}'|ARRAY\[\])::/.test(sql)) return 'emptyList'
  if (/^(-?\d+(\.\d+)?|true|false)$/i.test(sql)) return { literal: sql.toLowerCase() }
  const text = quoted.exec(sql)?.[1]
  return text === undefined ? 'database' : { literal: text.replaceAll("''", "'") }
}
