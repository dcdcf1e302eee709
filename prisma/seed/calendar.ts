import type { Values } from '@/lib/model/wire/values'
import type { Random } from './random'
import { shopStaff } from './staff'

/** An instant in shop hours, so many days before today. */
export function daysAgo(random: Random, days: number): string {
  const date = new Date()
  date.setUTCDate(date.getUTCDate() - days)
  date.setUTCHours(random.between(9, 18), random.between(0, 59), random.between(0, 59), 0)
  return date.toISOString()
}

/** Whoever had the shift: the staff take turns by the hour. */
const onDuty = (instant: string): string | null =>
  shopStaff[new Date(instant).getUTCHours() % shopStaff.length]?.email ?? null

/** The timestamps and blame of a row that nobody has edited since it was made. */
export function stamped(instant: string, by = onDuty(instant)): Values {
  return { createdAt: instant, createdBy: by, updatedAt: instant, updatedBy: by }
}
