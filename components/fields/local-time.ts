import { momentFromText } from '@/lib/model/values/spelt-date'

const minute = 60_000
const day = 24 * 60 * minute

const wireForm = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d+))?Z$/
const typedForm =
  /^(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)? *(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i

const pad = (part: number, digits = 2): string => String(part).padStart(digits, '0')

/** What the viewer's clocks read at a moment, as `YYYY-MM-DDTHH:MM:SS`. */
function wallClock(time: number): string {
  const at = new Date(time)
  const date = `${pad(at.getFullYear(), 4)}-${pad(at.getMonth() + 1)}-${pad(at.getDate())}`
  return `${date}T${pad(at.getHours())}:${pad(at.getMinutes())}:${pad(at.getSeconds())}`
}

const utcClock = (time: number): string => new Date(time).toISOString().slice(0, -5)

/** Not `getTimezoneOffset`, which drops the seconds that some past offsets had. */
const offsetAt = (time: number): number => Date.parse(`${wallClock(time)}Z`) - time

/** Whether the clocks read the same at another moment, because they were put back. */
const isRepeated = (time: number): boolean =>
  [-day, day].some((distance) => {
    const shift = offsetAt(time) - offsetAt(time + distance)
    return shift !== 0 && wallClock(time + shift) === wallClock(time)
  })

function offsetText(offset: number): string {
  const minutes = Math.abs(offset) / minute
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`
}

/** An instant on the viewer's clocks, with every digit that is not zero. A repeated time has its offset. */
export function localText(instant: string): string {
  const [, whole, fraction = ''] = wireForm.exec(instant) ?? []
  const time = Date.parse(`${whole}Z`)
  if (Number.isNaN(time) || utcClock(time) !== whole) return instant
  const offset = offsetAt(time)
  const repeated = isRepeated(time)
  if (Number.isNaN(offset) || (repeated && offset % minute !== 0)) return instant
  const digits = fraction.replace(/0+$/, '')
  const clock = wallClock(time).replace('T', ' ')
  const text = digits ? `${clock}.${digits}` : clock.replace(/:00$/, '')
  return repeated ? `${text} ${offsetText(offset)}` : text
}

/** A time that has no zone, as it is, with every digit that is not zero. */
export function clockReading(text: string): string {
  const [, whole, fraction = ''] = wireForm.exec(`${text}Z`) ?? []
  const digits = fraction.replace(/0+$/, '')
  const clock = whole?.replace('T', ' ')
  return clock ? (digits ? `${clock}.${digits}` : clock.replace(/:00$/, '')) : text
}

export type LocalReading =
  { kind: 'exact' | 'repeated'; instant: string } | { kind: 'skipped' | 'unreadable'; instant?: undefined }

function isoZone(zone: string): string {
  const [, hours, minutes = '00'] = /^([+-]\d\d):?(\d\d)?$/.exec(zone) ?? []
  return hours ? `${hours}:${minutes}` : 'Z'
}

/** Reads a time on the viewer's clocks, unless it names an offset. A repeated time is taken as its first. */
export function readLocal(text: string): LocalReading {
  const [, date, hours = '0', minutes = '00', seconds = '00', fraction = '', zone] =
    typedForm.exec(momentFromText(text)) ?? []
  const clock = `${date}T${hours.padStart(2, '0')}:${minutes}:${seconds}`
  const asUtc = Date.parse(`${clock}Z`)
  if (Number.isNaN(asUtc) || utcClock(asUtc) !== clock) return { kind: 'unreadable' }
  const time = Date.parse(zone ? clock + isoZone(zone) : clock)
  if (Number.isNaN(time)) return { kind: 'unreadable' }
  if (!zone && wallClock(time) !== clock) return { kind: 'skipped' }
  const digits = fraction.replace(/0+$/, '')
  const instant = `${utcClock(time)}.${digits.padEnd(digits.length > 3 ? 6 : 3, '0')}Z`
  return { kind: !zone && isRepeated(time) ? 'repeated' : 'exact', instant }
}

let zoneFormat: Intl.DateTimeFormat | undefined
const zones = (): Intl.DateTimeFormat =>
  (zoneFormat ??= new Intl.DateTimeFormat(undefined, { timeZoneName: 'short' }))

/** Such as "America/New York". */
export const zoneName = (): string => zones().resolvedOptions().timeZone.replaceAll('_', ' ')

/** Such as "EST" or "GMT+9", at that instant or else now. */
export function shortZoneName(instant: string): string {
  const time = wireForm.test(instant) ? Date.parse(instant) : NaN
  const parts = zones().formatToParts(Number.isNaN(time) ? undefined : time)
  return parts.find((part) => part.type === 'timeZoneName')?.value ?? ''
}
