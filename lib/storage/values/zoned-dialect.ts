import { parseMoment } from '@/lib/model/values/calendar'
import type { Column } from '@/lib/model/values/column'
import { clockText, endOfRepeat, namedZone, onClocks } from '@/lib/model/values/stored-zone'
import type { Scalar } from '@/lib/model/wire/values'
import type { Comparison, Dialect } from '@/lib/storage/sql/driver'
import { sql, type Sql } from '@/lib/storage/sql/sql'

function asStored(column: Column, value: Scalar): Scalar {
  const zone = namedZone(column)
  const moment = zone ? parseMoment(String(value)) : null
  return zone && moment?.zoned ? clockText(onClocks(zone, moment)) : value
}

function repeatEnd(column: Column, value: Scalar): string | undefined {
  const zone = namedZone(column)
  const moment = zone ? parseMoment(String(value)) : null
  const end = zone && moment?.zoned ? endOfRepeat(zone, moment) : undefined
  return end && clockText(end)
}

/** Turns instants into the readings that a column of local times holds. `StoredDates` does that for itself. */
export function withStoredZones(dialect: Dialect): Dialect {
  return {
    ...dialect,
    bind: (column, value) =>
      dialect.bind(
        column,
        Array.isArray(value) ? value.map((item) => asStored(column, item)) : asStored(column, value),
      ),
    oneOf(column, ref, values) {
      const held = values.filter((value) => !repeatEnd(column, value)).map((value) => asStored(column, value))
      return held.length ? dialect.oneOf(column, ref, held) : [`${ref} <> ${ref}`]
    },
  }
}

/** A repeated hour is read as its first pass, so all of it comes before any moment of its second. */
export function compared(
  dialect: Dialect,
  column: Column,
  ref: string,
  comparison: Comparison,
  value: Scalar,
): Sql {
  const end = repeatEnd(column, value)
  const operator = end ? (comparison.startsWith('<') ? '<' : '>=') : comparison
  return sql`${ref} ${operator} ${dialect.bind(column, end ?? value)}`
}
