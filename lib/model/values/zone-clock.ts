export const dayInMs = 86_400_000

const formats = new Map<string, Intl.DateTimeFormat>()
const offsetsByDay = new Map<string, number[]>()
const mostKeptDays = 50_000

export function isTimeZone(name: string): boolean {
  try {
    return Number.isFinite(offsetAt(name, 0))
  } catch {
    return false
  }
}

/** How far the zone's clocks are ahead of UTC at a moment, in milliseconds. Throws for an unknown zone. */
export function offsetAt(timeZone: string, time: number): number {
  const format =
    formats.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
  formats.set(timeZone, format)
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+\-\u2212])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? []
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
}

/** The offsets before and after the day of `clock`: one, unless the clocks change about then. */
export function offsetsNear(zone: string, clock: number): number[] {
  const day = Math.floor(clock / dayInMs)
  const key = `${zone} ${day}`
  const near = offsetsByDay.get(key) ?? [
    ...new Set([day - 1, day + 2].map((other) => offsetAt(zone, other * dayInMs))),
  ]
  if (offsetsByDay.size >= mostKeptDays) offsetsByDay.clear()
  offsetsByDay.set(key, near)
  return near
}

/** The moments at which the zone's clocks read `clock`, earliest first: none if they skip it, two if they repeat it. */
export function momentsAt(zone: string, clock: number): number[] {
  const near = offsetsNear(zone, clock)
  const fitting =
    near.length === 1 ? near : near.filter((offset) => offsetAt(zone, clock - offset) === offset)
  return fitting.map((offset) => clock - offset)
}

/** The first whole second after `from`, and no later than `to`, with another offset than `from` has. */
export function changeBetween(zone: string, from: number, to: number): number {
  const before = offsetAt(zone, from)
  let [low, high] = [Math.floor(from / 1000), Math.ceil(to / 1000)]
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2)
    if (offsetAt(zone, middle * 1000) === before) low = middle
    else high = middle
  }
  return high * 1000
}
