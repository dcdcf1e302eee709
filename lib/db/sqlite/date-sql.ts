import { fractionText, parseMoment } from '@/lib/fields/calendar'
import type { Column } from '@/lib/schema/types'
import type { Scalar } from '@/lib/wire/values'
import { joined, parameter, sql, type Sql } from '../sql'

export const dayInMs = 86_400_000

/** Marks text that is no date, so that its digits cannot be taken for microseconds. */
const oddMark = '?'

/** By itself, unixepoch() rounds a fraction, perhaps into the next second, and knows no offset like +02 or +0200. */
function wholeSeconds(ref: string): string {
  const zone = `ltrim(ltrim(substr(${ref}, 20), '.0123456789'))`
  const minutes = `substr(replace(${zone}, ':', '') || '00', 4, 2)`
  const offset = `iif(${zone} GLOB '[+-]*', substr(${zone}, 1, 3) || ':' || ${minutes}, ${zone})`
  return `unixepoch(substr(${ref}, 1, 19) || ${offset})`
}

/** Microseconds since 1970, whichever form is stored. Text that is no date stays text, which sorts last. */
export function normalised({ type }: Column, ref: string): string {
  const day = `substr(${ref}, 1, 10)`
  const whole = wholeSeconds(ref)
  const fraction = `CAST(round(CAST(substr(${ref}, 20, 7) AS REAL) * 1000000) AS INTEGER)`
  const ms = `CAST(${ref} AS INTEGER)`
  const [fromNumber, fromText] =
    type === 'date'
      ? [`(${ms} - (${ms} % ${dayInMs} + ${dayInMs}) % ${dayInMs}) * 1000`, `unixepoch(${day}) * 1000000`]
      : [
          `${ms} * 1000`,
          `iif(substr(${ref}, 20, 1) = '.', ${whole} * 1000000 + ${fraction}, coalesce(unixepoch(${ref}), ${whole}) * 1000000)`,
        ]
  const isNumber = `typeof(${ref}) IN ('integer', 'real') AND ${ms} BETWEEN -62135596800000 AND 253402300799999`
  const isDay = `date(${day}, '+0 days') = ${day}`
  return `coalesce(CASE WHEN ${isNumber} THEN ${fromNumber} WHEN ${isDay} THEN ${fromText} END, '${oddMark}' || ${ref})`
}

export function textOf(raw: unknown): string {
  return raw instanceof Uint8Array ? Buffer.from(raw).toString() : String(raw)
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

function microsOf(value: Scalar): bigint | null {
  const moment = parseMoment(String(value))
  return (
    moment &&
    BigInt(Date.parse(`${moment.seconds}Z`)) * 1000n + BigInt(moment.fraction.slice(0, 6).padEnd(6, '0'))
  )
}

/** A value as `normalised` would give it. */
export function normalisedOperand(value: Scalar): Sql {
  const micros = microsOf(value)
  return micros === null ? parameter(oddMark + String(value)) : [String(micros)]
}

export function dateIsOneOf(column: Column, ref: string, values: Scalar[]): Sql {
  const exact = sql`${normalised(column, ref)} IN (${joined(values.map(normalisedOperand))})`
  const times = values.map((value) => Number(microsOf(value) ?? NaN) / 1000)
  const from = Math.floor(times.reduce((a, b) => Math.min(a, b))) - dayInMs
  const to = Math.ceil(times.reduce((a, b) => Math.max(a, b))) + 2 * dayInMs
  const days = [from, to].map((time) => new Date(time).toJSON()?.slice(0, 10))
  if (!days.every((day) => /^\d/.test(day ?? ''))) return exact
  // The two ranges, one for text and one for numbers, let an index find the few rows worth converting.
  return sql`(${ref} BETWEEN '${days.join("' AND '")}' OR ${ref} BETWEEN ${`${from} AND ${to}`}) AND ${exact}`
}
