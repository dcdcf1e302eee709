import type { Column, DateUnit } from '@/lib/model/values/column'
import { dayInMs } from '@/lib/model/values/zone-clock'

type Range = [low: number, high: number]

export const julianEpoch = 2_440_587.5

/** The years 1 to 9999. */
const secondsRange: Range = [-62_135_596_800, 253_402_300_799]
const julianRange: Range = [1_721_425.5, 5_373_484.49]
/** About 1585 to 2406, and 1973 to 2286. As milliseconds, they would all fall in early 1970. */
const likelyJulian: Range = [2_300_000, 2_600_000]
const likelySeconds: Range = [1e8, 1e10]
/** The years 1000 to 9999, written as YYYYMMDD. */
const digitsRange: Range = [10_000_101, 99_991_231]

const holds = ([low, high]: Range, number: number): boolean => number >= low && number <= high
const between = (ref: string, [low, high]: Range): string => `${ref} BETWEEN ${low} AND ${high}`

const spellsDay = (number: number): boolean =>
  /^[12]\d{3}(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/.test(String(number))

/** What a number is taken for when its column gives no hint. Milliseconds are Prisma's own. */
export function likelyUnit(number: number): DateUnit {
  if (holds(likelyJulian, number)) return 'julian'
  return holds(likelySeconds, number) && number % dayInMs !== 0 ? 'seconds' : 'ms'
}

/** Close to 1970 a number says little, but Prisma's users keep times of day there, in whole seconds. */
function voteOf(number: number): DateUnit[] {
  if (number === 0) return []
  if (Math.abs(number) >= likelySeconds[0]) return [likelyUnit(Math.abs(number))]
  if (number % 1000 === 0) return ['ms']
  return holds(likelyJulian, number) ? ['julian'] : []
}

/** The unit of most of a column's numbers. */
export function usualUnit(numbers: number[]): DateUnit | undefined {
  // A time of day in milliseconds spells a day now and then, so it takes a majority of all.
  if (numbers.filter(spellsDay).length * 2 > numbers.filter(Boolean).length) return 'digits'
  const votes = numbers.flatMap(voteOf)
  if (!votes.length) return undefined
  const count = (unit: DateUnit): number => votes.filter((vote) => vote === unit).length
  if (count('ms') * 2 > votes.length) return 'ms'
  return count('julian') > count('seconds') ? 'julian' : 'seconds'
}

/** What a number in this column is read as. `unitConditions` says the same in SQL. */
export function unitOf({ dateUnit }: Column, number: number): DateUnit {
  if (dateUnit === 'digits' && holds(digitsRange, number)) return 'digits'
  if (!dateUnit || dateUnit === 'digits') return likelyUnit(number)
  if (dateUnit === 'ms') return 'ms'
  if (holds(julianRange, number) && (dateUnit === 'julian' || !Number.isInteger(number))) return 'julian'
  return holds(secondsRange, number) ? 'seconds' : 'ms'
}

/** When a stored number is a Julian day, and else when it is seconds. Null if all are milliseconds. */
export function unitConditions(
  { dateUnit }: Column,
  ref: string,
): { julian: string; seconds: string } | null {
  if (dateUnit === 'ms') return null
  if (!dateUnit || dateUnit === 'digits') {
    return {
      julian: between(ref, likelyJulian),
      seconds: `${between(ref, likelySeconds)} AND ${ref} % ${dayInMs} <> 0`,
    }
  }
  const fractional = dateUnit === 'julian' ? '' : ` AND ${ref} <> CAST(${ref} AS INTEGER)`
  return { julian: between(ref, julianRange) + fractional, seconds: between(ref, secondsRange) }
}

/** NULL for digits that are no day, such as 20210230. */
function digitsMicros(ref: string): string {
  const day = `substr(${ref}, 1, 4) || '-' || substr(${ref}, 5, 2) || '-' || substr(${ref}, 7)`
  return `iif(date(${day}, '+0 days') = ${day}, unixepoch(${day}) * 1000000, NULL)`
}

/** A stored number as microseconds since 1970. A Julian day is exact to the millisecond only, as in SQLite. */
export function numberMicros(column: Column, ref: string): string {
  const conditions = unitConditions(column, ref)
  const fromMs = `CAST(${ref} AS INTEGER) * 1000`
  if (!conditions) return fromMs
  const whole = `CAST(${ref} AS INTEGER)`
  const fromSeconds = `${whole} * 1000000 + CAST(round((${ref} - ${whole}) * 1000000) AS INTEGER)`
  const fromJulian = `CAST(round((${ref} - ${julianEpoch}) * ${dayInMs}) AS INTEGER) * 1000`
  const digits =
    column.dateUnit === 'digits' ? ` WHEN ${between(ref, digitsRange)} THEN ${digitsMicros(ref)}` : ''
  return `CASE${digits} WHEN ${conditions.julian} THEN ${fromJulian} WHEN ${conditions.seconds} THEN ${fromSeconds} ELSE ${fromMs} END`
}

/** Milliseconds since 1970 in another unit. */
export function inUnit(unit: DateUnit, time: number): number {
  if (unit === 'digits') return Number(new Date(time).toISOString().slice(0, 10).replaceAll('-', ''))
  return unit === 'ms' ? time : unit === 'seconds' ? time / 1000 : time / dayInMs + julianEpoch
}
