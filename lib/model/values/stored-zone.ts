import { instantText, parseMoment, type Moment } from './calendar'
import type { Column } from './column'
import { changeBetween, momentsAt, offsetAt, offsetsNear } from './zone-clock'

type Zoned = Pick<Column, 'storedZone'>

/** The column's times are clock readings that belong to no zone, and are shown as they are. */
export const hasNoZone = ({ storedZone }: Zoned): boolean => storedZone === 'none'

/** The zone whose clocks the column's times were read from, unless that is UTC or none. */
export const namedZone = (column: Zoned): string | undefined =>
  hasNoZone(column) ? undefined : column.storedZone

const timeOf = ({ seconds }: Moment): number => Date.parse(`${seconds}Z`)
const at = (moment: Moment, time: number): Moment => ({
  ...moment,
  seconds: new Date(time).toISOString().slice(0, -5),
})

/** The wire form of a time that has no zone. */
export const clockText = (moment: Moment): string => instantText(moment).slice(0, -1)

/** What the zone's clocks read at a moment. */
export const onClocks = (zone: string, moment: Moment): Moment =>
  at(moment, timeOf(moment) + offsetAt(zone, timeOf(moment)))

/** The moment that a stored reading stands for: the first, if it comes twice, and none if the clocks skip it. */
export function fromClocks(zone: string, reading: Moment): Moment | undefined {
  const [time] = momentsAt(zone, timeOf(reading))
  const moment = time === undefined ? undefined : at(reading, time)
  return moment && /^(?!0000)\d{4}-/.test(moment.seconds) ? moment : undefined
}

/** For a moment in the second pass of a repeated hour, which no stored reading stands for: the reading after that hour. */
export function endOfRepeat(zone: string, moment: Moment): Moment | undefined {
  const time = timeOf(moment)
  const [first = time] = momentsAt(zone, time + offsetAt(zone, time))
  if (first === time) return undefined
  return at({ ...moment, fraction: '' }, changeBetween(zone, first, time) + offsetAt(zone, first))
}

/** A stored reading that stands for no moment is given as it is, and comes back so in keys and cursors. */
export function isBareReading(column: Zoned, text: string): boolean {
  const zone = namedZone(column)
  const moment = zone ? parseMoment(text) : null
  return !!zone && !!moment && !moment.zoned && !fromClocks(zone, moment)
}

/** When a day starts for the column, in wire form. Where the clocks skip midnight, that is when they resume. */
export function startOfDay(column: Zoned, day: string): string {
  const zone = namedZone(column)
  const midnight = Date.parse(`${day}T00:00:00Z`)
  if (!zone || !parseMoment(day)) return `${day}T00:00:00${hasNoZone(column) ? '' : 'Z'}`
  const [time = midnight - (offsetsNear(zone, midnight)[0] ?? 0)] = momentsAt(zone, midnight)
  return new Date(time).toISOString()
}

/** What the column's own clocks read at one of its values. */
export function readingOf(column: Zoned, text: string): Moment | null {
  const [zone, moment] = [namedZone(column), parseMoment(text)]
  return zone && moment?.zoned ? onClocks(zone, moment) : moment
}

/**
 * A moment from the clock or from config code, as a value that the column can hold. With no zone, the clocks are
 * this machine's. In a repeated hour it is the reading that counts, as with the database's own `now()`.
 */
export function heldMoment(column: Zoned, date: Date): string {
  const text = date.toISOString()
  const [zone, moment] = [namedZone(column), parseMoment(text)]
  if (!moment || !column.storedZone) return text
  if (!zone) return clockText(at(moment, timeOf(moment) - date.getTimezoneOffset() * 60_000))
  return instantText(fromClocks(zone, onClocks(zone, moment)) ?? moment)
}
