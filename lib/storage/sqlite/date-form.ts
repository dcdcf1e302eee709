import { parseMoment, type Moment } from '@/lib/model/values/calendar'
import type { Column, DateUnit } from '@/lib/model/values/column'
import { endOfRepeat, namedZone, onClocks } from '@/lib/model/values/stored-zone'
import { dayInMs } from '@/lib/model/values/zone-clock'
import { inUnit, unitConditions, unitOf } from './date-numbers'
import { isPastZoneRules } from './zone-sql'

interface TextForm {
  separator: string
  /** How much of `YYYY-MM-DDTHH:MM:SS` is written. */
  length: number
  fractionDigits: number
  zone: string
}

/** One of the ways in which programs store a date in SQLite. */
export type DateForm = TextForm | DateUnit

const prismaForm: TextForm = { separator: 'T', length: 19, fractionDigits: 3, zone: '+00:00' }
const localForm: TextForm = { separator: ' ', length: 19, fractionDigits: 0, zone: '' }
const dayForm: TextForm = { separator: ' ', length: 10, fractionDigits: 0, zone: '' }

/** The form of a stored value, given as `quote()` spells it. Any offset becomes that of UTC. */
export function formOf(column: Column, quoted: string): DateForm {
  if (/^-?\d/.test(quoted)) return unitOf(column, Number(quoted))
  const match =
    /^'(\d{4}-\d\d-\d\d(?:([T ])\d\d:\d\d(?::\d\d)?)?)(?:\.(\d+))?( ?(?:Z|[+-]\d\d(?::?\d\d)?))?'$/.exec(
      quoted,
    )
  if (!match && column.dateUnit && column.dateUnit !== 'ms') return column.dateUnit
  if (!match) return column.type === 'date' ? dayForm : column.storedZone ? localForm : prismaForm
  const [, start = '', separator = ' ', fraction = '', zone = ''] = match
  return {
    separator,
    length: start.length,
    fractionDigits: fraction.length,
    zone: zone.replace('-', '+').replace(/\d/g, '0'),
  }
}

/** The latest value of this form that is not after `moment`, and whether it is `moment` exactly. */
export function floorTo(
  form: DateForm,
  { seconds, fraction }: Moment,
): { stored: string | bigint | number; exact: boolean } {
  if (form === 'digits') {
    const stored = BigInt(inUnit(form, Date.parse(`${seconds}Z`)))
    return { stored, exact: !fraction && seconds.endsWith('T00:00:00') }
  }
  if (form === 'seconds') return { stored: BigInt(Date.parse(`${seconds}Z`) / 1000), exact: !fraction }
  if (typeof form === 'string') {
    const time = Date.parse(`${seconds}.${fraction.slice(0, 3).padEnd(3, '0')}Z`)
    return { stored: form === 'ms' ? BigInt(time) : inUnit(form, time), exact: fraction.length <= 3 }
  }
  const { separator, length, fractionDigits, zone } = form
  const kept = fractionDigits ? `.${fraction.slice(0, fractionDigits).padEnd(fractionDigits, '0')}` : ''
  const exact = fraction.length <= fractionDigits && !/[1-9]/.test(seconds.slice(length))
  return { stored: seconds.slice(0, length).replace('T', separator) + kept + zone, exact }
}

/** Nothing if the number would read back as another moment. */
function asNumber(unit: DateUnit, column: Column, moment: Moment): bigint | number | undefined {
  const { stored, exact } = floorTo(unit, moment)
  const fractional = unit === 'seconds' && !exact
  const number = Number(stored) + (fractional ? Number(`0.${moment.fraction}`) : 0)
  if (unitOf(column, number) !== unit) return undefined
  // Within 2^32 seconds of 1970, a float keeps microseconds.
  if (fractional) return moment.fraction.length <= 3 || Math.abs(number) < 2 ** 32 ? number : undefined
  return exact && typeof stored !== 'string' ? stored : undefined
}

function asText(form: TextForm, column: Column, moment: Moment): string {
  const zone = form.zone || !moment.zoned ? undefined : namedZone(column)
  const reading = zone ? onClocks(zone, moment) : moment
  if (zone && (isPastZoneRules(reading.seconds) || endOfRepeat(zone, moment)))
    return asText({ ...form, length: 19, zone: prismaForm.zone }, column, moment)
  const { stored, exact } = floorTo(form, reading)
  const fractionDigits = Math.ceil(reading.fraction.length / 3) * 3
  return String(exact ? stored : floorTo({ ...form, length: 19, fractionDigits }, reading).stored)
}

/** A value in the column's form, lengthened where that form would drop a part of it. */
export function inForm(form: DateForm, column: Column, value: string): string | bigint | number {
  const moment = parseMoment(value)
  if (!moment || (namedZone(column) && !moment.zoned)) return value
  if (typeof form !== 'string') return asText(form, column, moment)
  return asNumber(form, column, moment) ?? asText(prismaForm, column, moment)
}

function numberCondition(unit: DateUnit, column: Column, ref: string): string | null {
  if (unit === 'julian' || unit === 'digits') return null
  const conditions = unitConditions(column, ref)
  const isOther = conditions ? `(${conditions.julian}) OR (${conditions.seconds})` : '0'
  const isUnit =
    unit === 'ms' ? `abs(${ref}) < 62135596800000 AND NOT (${isOther})` : (conditions?.seconds ?? '0')
  const wholeDay = column.type === 'date' ? ` AND ${ref} % ${inUnit(unit, dayInMs)} = 0` : ''
  return `typeof(${ref}) = 'integer' AND ${isUnit}${wholeDay}`
}

/** A condition that holds for a stored value of this form. Null if values of the form need not sort as they read. */
export function formCondition(form: DateForm, column: Column, ref: string): string | null {
  const { type } = column
  if (typeof form === 'string') return numberCondition(form, column, ref)
  if (namedZone(column) && !form.zone) return null
  if (form.fractionDigits > 6) return null
  const zeros = String(
    floorTo({ ...form, zone: '' }, { seconds: '0000-00-00T00:00:00', fraction: '', zoned: true }).stored,
  )
  const varying = type === 'date' ? 10 : zeros.length
  const pattern = zeros.slice(0, varying).replaceAll('0', '[0-9]') + zeros.slice(varying) + form.zone
  return `${ref} GLOB '${pattern}'`
}
