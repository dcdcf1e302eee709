import type { Values } from '@/lib/wire/values'
import type { Random } from './random'

/** An instant in shop hours, so many days before today. */
export function daysAgo(random: Random, days: number): string {
  const date = new Date()
  date.setUTCDate(date.getUTCDate() - days)
  date.setUTCHours(random.between(9, 18), random.between(0, 59), random.between(0, 59), 0)
  return date.toISOString()
}

/** The timestamps of a row that nobody has edited since it was made. */
export function stamped(instant: string): Values {
  return { createdAt: instant, updatedAt: instant }
}
