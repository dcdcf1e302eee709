import { fractionText, parseMoment } from '@/lib/model/values/calendar'
import type { Column, DateUnit } from '@/lib/model/values/column'
import { isBareReading, namedZone } from '@/lib/model/values/stored-zone'
import { dayInMs } from '@/lib/model/values/zone-clock'
import type { Scalar } from '@/lib/model/wire/values'
import { textOf } from '@/lib/storage/sql/decode'
import { joined, parameter, sql, type Sql } from '@/lib/storage/sql/sql'
import { inUnit, numberMicros } from './date-numbers'
import { isPastZoneRules, offsetSql } from './zone-sql'

/** Marks text that is no date, so that its digits cannot be taken for microseconds. */
const oddMark = '?'

/** By itself, unixepoch() rounds a fraction, perhaps into the next second, and knows no offset like +02 or +0200. */
function wholeSeconds(ref: string): string {
  const zone = `ltrim(ltrim(substr(${ref}, 20), '.0123456789'))`
  const minutes = `substr(replace(${zone}, ':', '') || '00', 4, 2)`
  const offset = `iif(${zone} GLOB '[+-]*', substr(${zone}, 1, 3) || ':' || ${minutes}, ${zone})`
  return `unixepoch(substr(${ref}, 1, 19) || ${offset})`
}

/** What to take from text that names no zone, in microseconds. NULL where the column's clocks never read so. */
function zoneShift(column: Column, ref: string): string {
  const zone = namedZone(column)
  if (!zone) return ''
  const offset = offsetSql(zone, `unixepoch(substr(${ref}, 1, 19))`)
  return ` - iif(substr(${ref}, 11) GLOB '*[Zz+-]*', 0, ${offset}) * 1000000`
}

/** Microseconds since 1970, whichever form is stored. Text that is no date stays text, which sorts last. */
export function normalised(column: Column, ref: string): string {
  const day = `substr(${ref}, 1, 10)`
  const whole = wholeSeconds(ref)
  const fraction = `CAST(round(CAST(substr(${ref}, 20, 7) AS REAL) * 1000000) AS INTEGER)`
  const ms = `CAST(${ref} AS INTEGER)`
  const [micros, dayLength] = [`(${numberMicros(column, ref)})`, dayInMs * 1000]
  const [fromNumber, fromText] =
    column.type === 'date'
      ? [
          `${micros} - (${micros} % ${dayLength} + ${dayLength}) % ${dayLength}`,
          `unixepoch(${day}) * 1000000`,
        ]
      : [
          micros,
          `iif(substr(${ref}, 20, 1) = '.', ${whole} * 1000000 + ${fraction}, coalesce(unixepoch(${ref}), ${whole}) * 1000000)${zoneShift(column, ref)}`,
        ]
  const isNumber = `typeof(${ref}) IN ('integer', 'real') AND ${ms} BETWEEN -62135596800000 AND 253402300799999`
  const isDay = `date(${day}, '+0 days') = ${day}`
  return `coalesce(CASE WHEN ${isNumber} THEN ${fromNumber} WHEN ${isDay} THEN ${fromText} END, '${oddMark}' || ${ref})`
}

/** The wire form of what `normalised` gave. */
export function unpackDate({ type }: Column, raw: unknown): string {
  const text = textOf(raw)
  if (text.startsWith(oddMark)) return text.slice(oddMark.length)
  const micros = BigInt(text)
  const fraction = ((micros % 1_000_000n) + 1_000_000n) % 1_000_000n
  const iso = new Date(Number((micros - fraction) / 1000n)).toISOString()
  return type === 'date'
    ? iso.slice(0, 10)
    : `${iso.slice(0, -5)}${fractionText(String(fraction).padStart(6, '0'))}Z`
}

function microsOf(column: Column, value: Scalar): bigint | null {
  const moment = parseMoment(String(value))
  if (isBareReading(column, String(value))) return null
  if (namedZone(column) && moment?.zoned === false && isPastZoneRules(moment.seconds)) return null
  return (
    moment &&
    BigInt(Date.parse(`${moment.seconds}Z`)) * 1000n + BigInt(moment.fraction.slice(0, 6).padEnd(6, '0'))
  )
}

/** A value as `normalised` would give it. */
export function normalisedOperand(column: Column, value: Scalar): Sql {
  const micros = microsOf(column, value)
  return micros === null ? parameter(oddMark + String(value)) : [String(micros)]
}

export function dateIsOneOf(column: Column, ref: string, values: Scalar[]): Sql {
  const exact = sql`${normalised(column, ref)} IN (${joined(values.map((value) => normalisedOperand(column, value)))})`
  const times = values.map((value) => Number(microsOf(column, value) ?? NaN) / 1000)
  const from = Math.floor(times.reduce((a, b) => Math.min(a, b))) - dayInMs
  const to = Math.ceil(times.reduce((a, b) => Math.max(a, b))) + 2 * dayInMs
  const days = [from, to].map((time) => new Date(time).toJSON()?.slice(0, 10))
  if (!days.every((day) => /^\d/.test(day ?? ''))) return exact
  const units: DateUnit[] = column.dateUnit === 'ms' ? ['ms'] : ['ms', 'seconds', 'julian', 'digits']
  const numbers = units.map((unit) => `${ref} BETWEEN ${inUnit(unit, from)} AND ${inUnit(unit, to)}`)
  // The ranges, for text and for numbers, let an index find the few rows worth converting.
  return sql`(${ref} BETWEEN '${days.join("' AND '")}' OR ${numbers.join(' OR ')}) AND ${exact}`
}
