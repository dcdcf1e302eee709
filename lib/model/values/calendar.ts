import { withoutTrailingZeros } from './digits'

const momentPattern =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i

export interface Moment {
  /** `YYYY-MM-DDTHH:MM:SS` in UTC, which is also the zone of text that names none. */
  seconds: string
  /** The digits after the seconds, without trailing zeros. */
  fraction: string
  zoned: boolean
}

function offsetMinutes(zone: string): number {
  const [hours, minutes] = [Number(zone.slice(1, 3)), zone.length > 3 ? Number(zone.slice(-2)) : 0]
  return hours > 23 || minutes > 59 ? NaN : (zone.startsWith('-') ? -1 : 1) * (hours * 60 + minutes)
}

/** Reads an ISO date with an optional time and zone. Null if it is none, or names a day or hour that does not exist. */
export function parseMoment(text: string): Moment | null {
  const [, day, clock = '00:00', second = '00', fraction = '', zone = ''] = momentPattern.exec(text) ?? []
  if (!day) return null
  const local = `${day}T${clock}:${second}`
  const time = Date.parse(`${local}Z`)
  const offset = offsetMinutes(zone)
  // Date.parse carries 30 February over into March.
  if (Number.isNaN(time + offset) || new Date(time).getUTCDate() !== Number(day.slice(8))) return null
  const seconds = offset ? new Date(time - offset * 60_000).toISOString().slice(0, -5) : local
  return seconds.length === 19
    ? { seconds, fraction: withoutTrailingZeros(fraction), zoned: zone !== '' }
    : null
}

/** Three digits, or six where there are microseconds. */
export function fractionText(fraction: string): string {
  const digits = withoutTrailingZeros(fraction.slice(0, 6))
  return `.${digits.padEnd(digits.length > 3 ? 6 : 3, '0')}`
}

export function instantText({ seconds, fraction }: Moment): string {
  return `${seconds}${fractionText(fraction)}Z`
}

export function timeText(clock: string, fraction: string): string {
  return Number(fraction) ? clock + fractionText(fraction) : clock
}

export function fractionFault(fraction: string, kept = 6): string | null {
  if (withoutTrailingZeros(fraction).length <= kept) return null
  return kept
    ? `This field keeps only ${kept} digits after the seconds.`
    : 'This field keeps whole seconds only.'
}
