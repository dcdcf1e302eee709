import { parseMoment } from '@/lib/model/values/calendar'
import { isTimeZone, momentsAt } from '@/lib/model/values/zone-clock'
import { badParameter } from '@/lib/records/read/parameters'
import type { Fault } from './problems'

/** Turns an ISO time with no zone into an instant. */
export type Zone = (local: string) => string | Fault

export function zoneNamed(name: string): Zone {
  if (name === 'UTC') return (local) => `${local}Z`
  if (!isTimeZone(name))
    throw badParameter('timeZone', `"${name}" is no time zone. Give one such as UTC or Europe/Paris.`)
  return (local) => {
    const moment = parseMoment(local)
    if (!moment) return local
    const [time, second] = momentsAt(name, Date.parse(`${moment.seconds}Z`))
    if (time === undefined) return { code: 'invalid', cause: `The clocks in ${name} skip this time.` }
    if (second !== undefined)
      return { code: 'ambiguous', cause: `This time comes twice in ${name}. Add its offset, such as +01:00.` }
    return `${new Date(time).toISOString().slice(0, -5)}.${moment.fraction || 0}Z`
  }
}
