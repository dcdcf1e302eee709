import { parseMoment } from './calendar'
import { monthNumber } from './month-names'
import { narrowed } from './spelt-number'

export const dateOrders = ['dmy', 'mdy', 'ymd'] as const
export type DateOrder = (typeof dateOrders)[number]

export interface SpeltDate {
  /** `YYYY-MM-DD` for each order of its numbers in which the text is a real day. */
  days: Partial<Record<DateOrder, string>>
  /** The year had two digits. */
  short: boolean
  /** `HH:MM`, with any seconds and fraction. */
  clock?: string
  /** `Z` or `+HH:MM`. */
  zone?: string
}

const longest = 80
const clockPattern = /^(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)?\s*(?:([ap])\.?m\.?)?$/i
const endPattern =
  /(?:(?<=\d)T|[\s,]+(?:at\s+)?)(\d\d?:[\d:.,]+(?:\s*[ap]\.?m\.?)?|\d\d?\s*[ap]\.?m\.?)\s*(Z|UTC|GMT)?\s*(?:([+-]\d\d):?(\d\d)?)?$/i
const weekday = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b/i
const filler = /(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|de)\b/gi

/** A time of day on the 24-hour clock. Whether it exists is for the field's rule to say. */
export function readClock(text: string): string | null {
  const [, hours, rest = ':00', half] = clockPattern.exec(text.trim()) ?? []
  if (!hours || (half ? Number(hours) > 12 : !text.includes(':'))) return null
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours)
  return String(hour).padStart(2, '0') + rest.replace(',', '.')
}

function dayOf([year = '', month = '', day = '']: string[], firstYear: number): string | undefined {
  const whole =
    year.length === 2 ? String(firstYear + ((Number(year) + 100 - (firstYear % 100)) % 100)) : year
  const text = `${whole}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`
  return parseMoment(text) ? text : undefined
}

/** Year, month and day, for each order. A month's name or a leading year leaves only one way to read them. */
function arrangements(parts: string[]): Record<DateOrder, string[]> {
  const [a = '', b = '', c = ''] = parts
  const name = parts.find((part) => /\D/.test(part))
  if (name === undefined && a.length !== 4) return { dmy: [c, b, a], mdy: [c, a, b], ymd: [a, b, c] }
  const [first = '', last = ''] = parts.filter((part) => part !== name)
  const month = name === undefined ? '' : String(monthNumber(name))
  const only = name === undefined ? parts : first.length === 4 ? [first, month, last] : [last, month, first]
  return { dmy: only, mdy: only, ymd: only }
}

/** Every way to read a date, with or without a time. A two-digit year falls in the century from `firstYear`. */
export function readDate(text: string, firstYear = 2000): SpeltDate | null {
  if (text.length > longest) return null
  const trimmed = narrowed(text).trim()
  const end = endPattern.exec(trimmed)
  const parts = trimmed
    .slice(0, end?.index)
    .replace(weekday, '')
    .replace(filler, '')
    .replace(/^([12]\d{3})(\d\d)(\d\d)$/, '$1-$2-$3')
    .split(/[\s,./年月日-]+/)
    .filter(Boolean)
  const clock = end ? readClock(end[1] ?? '') : undefined
  if (parts.length !== 3 || clock === null) return null
  const arranged = arrangements(parts)
  const days: SpeltDate['days'] = {}
  for (const order of dateOrders) {
    const day = dayOf(arranged[order], firstYear)
    if (day) days[order] = day
  }
  if (Object.keys(days).length === 0) return null
  const [, , universal, hours, minutes = '00'] = end ?? []
  const zone = hours ? `${hours}:${minutes}` : universal && 'Z'
  return { days, short: !parts.some((part) => /^\d{4}$/.test(part)), clock, zone }
}

/** The day, if the text can mean only one. */
export function onlyDay({ days, short }: SpeltDate): string | undefined {
  const [day, ...others] = new Set(Object.values(days))
  return short || others.length > 0 ? undefined : day
}

/** Whether it names a day and nothing more, as a spreadsheet or Prisma spells one with a time. */
export const isWholeDay = ({ clock = '', zone = '' }: SpeltDate): boolean => !/[1-9]/.test(clock + zone)

/** One date, with no others to learn from, in ISO form. If it is none or may mean two days, it stays as it is. */
export function momentFromText(text: string): string {
  const spelt = readDate(text)
  const day = spelt && onlyDay(spelt)
  if (!day) return text.trim()
  return spelt.clock ? `${day}T${spelt.clock}${spelt.zone ?? ''}` : day
}
