import { changeBetween, dayInMs, offsetAt } from '@/lib/model/values/zone-clock'

/** From this reading on, in seconds, the clocks are so far ahead of UTC. Null where they skip. */
type Stretch = [from: number, offset: number | null]

/** No zone changed its clocks before the first. Readings past the last are given as they are stored. */
const [firstYear, lastYear] = [1840, 2100]
const step = 6 * dayInMs
const stretchesByZone = new Map<string, Stretch[]>()

export const isPastZoneRules = (reading: string): boolean => Number(reading.slice(0, 4)) >= lastYear

function findStretches(zone: string): Stretch[] {
  const [start, end] = [Date.UTC(firstYear, 0), Date.UTC(lastYear, 0)]
  let offset = offsetAt(zone, start)
  const stretches: Stretch[] = [[-Infinity, offset / 1000]]
  for (let time = start; time + step < end; time += step) {
    const next = offsetAt(zone, time + step)
    if (next === offset) continue
    const change = changeBetween(zone, time, time + step)
    if (next > offset) stretches.push([(change + offset) / 1000, null])
    stretches.push([(change + Math.max(offset, next)) / 1000, next / 1000])
    offset = next
  }
  return [...stretches, [end / 1000, null]]
}

function search(stretches: Stretch[]): string {
  const middle = Math.floor(stretches.length / 2)
  const [from, offset] = stretches[middle] ?? [0, null]
  if (middle === 0) return String(offset ?? 'NULL')
  return `iif(s<${from},${search(stretches.slice(0, middle))},${search(stretches.slice(middle))})`
}

/** SQLite knows no zones, so this spells out the offset in seconds at a reading: a repeated one's first. */
export function offsetSql(zone: string, readingSeconds: string): string {
  const stretches = stretchesByZone.get(zone) ?? findStretches(zone)
  stretchesByZone.set(zone, stretches)
  return `(SELECT ${search(stretches)} FROM (SELECT ${readingSeconds} AS s LIMIT 1))`
}
