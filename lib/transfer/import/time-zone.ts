import { parseMoment } from '@/lib/fields/calendar'
import { badParameter } from '@/lib/read/parameters'
import { dayLength } from '../files/xlsx-notation'
import type { Fault } from './problems'

/** Turns an ISO time with no zone into an instant. */
export type Zone = (local: string) => string | Fault

function offsetReader(timeZone: string): (time: number) => number {
  let format: Intl.DateTimeFormat
  try {
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
  } catch {
    throw badParameter('timeZone', `"${timeZone}" is no time zone. Give one such as UTC or Europe/Paris.`)
  }
  return (time) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+\-\u2212])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? []
    return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
  }
}

export function zoneNamed(name: string): Zone {
  if (name === 'UTC') return (local) => `${local}Z`
  const offsetAt = offsetReader(name)
  const days = new Map<number, number[]>()
  return (local) => {
    const moment = parseMoment(local)
    if (!moment) return local
    const clock = Date.parse(`${moment.seconds}Z`)
    const day = Math.floor(clock / dayLength)
    const near = days.get(day) ?? [...new Set([day - 1, day + 2].map((other) => offsetAt(other * dayLength)))]
    days.set(day, near)
    const [offset, second] =
      near.length === 1 ? near : near.filter((other) => offsetAt(clock - other) === other)
    if (offset === undefined) return { code: 'invalid', cause: `The clocks in ${name} skip this time.` }
    if (second !== undefined)
      return { code: 'ambiguous', cause: `This time comes twice in ${name}. Add its offset, such as +01:00.` }
    return `${new Date(clock - offset).toISOString().slice(0, -5)}.${moment.fraction || 0}Z`
  }
}
