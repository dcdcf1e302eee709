import { parseMoment, type Moment } from '@/lib/fields/calendar'
import type { Column } from '@/lib/schema/types'
import { dayInMs } from './date-sql'

interface TextForm {
  separator: string
  /** How much of `YYYY-MM-DDTHH:MM:SS` is written. */
  length: number
  fractionDigits: number
  zone: string
}

/** One of the ways in which programs store a date in SQLite. */
export type DateForm = TextForm | 'epochMs'

const prismaForm: TextForm = { separator: 'T', length: 19, fractionDigits: 3, zone: '+00:00' }
const dayForm: TextForm = { separator: ' ', length: 10, fractionDigits: 0, zone: '' }

/** The form of a stored value, given as `quote()` spells it. Any offset becomes that of UTC. */
export function formOf(column: Column, quoted: string): DateForm {
  if (/^-?\d/.test(quoted)) return 'epochMs'
  const match =
    /^'(\d{4}-\d\d-\d\d(?:([T ])\d\d:\d\d(?::\d\d)?)?)(?:\.(\d+))?( ?(?:Z|[+-]\d\d(?::?\d\d)?))?'$/.exec(
      quoted,
    )
  if (!match) return column.type === 'date' ? dayForm : prismaForm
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
): { stored: string | bigint; exact: boolean } {
  if (form === 'epochMs') {
    const stored = BigInt(Date.parse(`${seconds}.${fraction.slice(0, 3).padEnd(3, '0')}Z`))
    return { stored, exact: fraction.length <= 3 }
  }
  const { separator, length, fractionDigits, zone } = form
  const kept = fractionDigits ? `.${fraction.slice(0, fractionDigits).padEnd(fractionDigits, '0')}` : ''
  const exact = fraction.length <= fractionDigits && !/[1-9]/.test(seconds.slice(length))
  return { stored: seconds.slice(0, length).replace('T', separator) + kept + zone, exact }
}

/** A value in the column's form, lengthened where that form would drop a part of it. */
export function inForm(form: DateForm, value: string): string | bigint {
  const moment = parseMoment(value)
  if (!moment) return value
  const { stored, exact } = floorTo(form, moment)
  if (exact) return stored
  const fractionDigits = Math.ceil(moment.fraction.length / 3) * 3
  return floorTo({ ...(form === 'epochMs' ? prismaForm : form), length: 19, fractionDigits }, moment).stored
}

/** A condition that holds for a stored value of this form. Null if values of the form need not sort as they read. */
export function formCondition(form: DateForm, { type }: Column, ref: string): string | null {
  if (form === 'epochMs') {
    return `typeof(${ref}) = 'integer' AND abs(${ref}) < 62135596800000${type === 'date' ? ` AND ${ref} % ${dayInMs} = 0` : ''}`
  }
  if (form.fractionDigits > 6) return null
  const zeros = String(
    floorTo({ ...form, zone: '' }, { seconds: '0000-00-00T00:00:00', fraction: '', zoned: true }).stored,
  )
  const varying = type === 'date' ? 10 : zeros.length
  const pattern = zeros.slice(0, varying).replaceAll('0', '[0-9]') + zeros.slice(varying) + form.zone
  return `${ref} GLOB '${pattern}'`
}
