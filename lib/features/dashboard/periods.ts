import type { Period } from '@/lib/model/config/dashboard'

export interface Span {
  label: string
  /** Days, of which `until` is the first that is not in it. */
  from: string
  until: string
}

const formats: Record<Period, Intl.DateTimeFormatOptions> = {
  day: { day: 'numeric', month: 'short', year: 'numeric' },
  month: { month: 'short', year: 'numeric' },
  year: { year: 'numeric' },
}

/** The start of the period that lies `steps` after the one that holds `moment`. */
function startOf(moment: Date, period: Period, steps: number): Date {
  const [year, month, day] = [moment.getUTCFullYear(), moment.getUTCMonth(), moment.getUTCDate()]
  const start = new Date(0)
  if (period === 'year') start.setUTCFullYear(year + steps, 0, 1)
  else if (period === 'month') start.setUTCFullYear(year, month + steps, 1)
  else start.setUTCFullYear(year, month, day + steps)
  return start
}

/** So many periods in UTC, oldest first, of which the last holds `moment`. */
export function spansUpTo(moment: Date, period: Period, length: number): Span[] {
  const words = new Intl.DateTimeFormat('en', { ...formats[period], timeZone: 'UTC' })
  return Array.from({ length }, (_, at) => {
    const from = startOf(moment, period, at - length + 1)
    const until = startOf(from, period, 1)
    return {
      label: words.format(from),
      from: from.toISOString().slice(0, 10),
      until: until.toISOString().slice(0, 10),
    }
  })
}
