import { cookiePath } from '@/components/navigation/base-path'

/** A cookie with the browser's zone and language, so that the server can send times with the first byte. */
export const clockCookie = 'inlay-clock'

export function rememberClock(): void {
  const { timeZone, locale } = new Intl.DateTimeFormat().resolvedOptions()
  const clock = encodeURIComponent(`${timeZone} ${locale}`)
  document.cookie = `${clockCookie}=${clock}; path=${cookiePath()}; max-age=31536000; samesite=lax`
}

type Formats = Record<'digits' | 'zone', Intl.DateTimeFormat>

/** A format is slow to make, and a server has few zones among its users. */
const known = new Map<string, Formats | undefined>()
const mostKnown = 100

function makeFormats(clock: string): Formats | undefined {
  const [timeZone, locale] = clock.split(' ')
  try {
    return {
      // Swedish writes dates and times as ISO 8601 does.
      digits: new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' }),
      zone: new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: 'short' }),
    }
  } catch {
    return undefined
  }
}

/** An instant to the minute on a remembered clock, with the zone's name. Nothing, if either cannot be read. */
export function onClock(clock: string, instant: string): { time: string; zone: string } | undefined {
  if (known.size > mostKnown) known.clear()
  if (!known.has(clock)) known.set(clock, makeFormats(clock))
  const formats = known.get(clock)
  const moment = /^\d{4}-.*Z$/.test(instant) ? Date.parse(instant) : NaN
  if (!formats || Number.isNaN(moment)) return undefined
  const time = formats.digits.format(moment)
  const zone = formats.zone.formatToParts(moment).find(({ type }) => type === 'timeZoneName')?.value
  return zone && /^\d{4}-\d\d-\d\d \d\d:\d\d$/.test(time) ? { time, zone } : undefined
}
