import { localText } from '@/components/fields/local-time'
import type { Field } from '@/lib/model/entities/types'
import { hasNoZone } from '@/lib/model/values/stored-zone'

/** Days are `YYYY-MM-DD`, on the viewer's clocks. Where those skip midnight, a day starts when they resume. */
export const startOf = (day: string, field?: Field): string =>
  field && hasNoZone(field) ? `${day}T00:00:00.000` : new Date(`${day}T00:00:00`).toISOString()

export const dayAfter = (day: string, days = 1): string =>
  new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10)

export const today = (): string => localText(new Date().toISOString()).slice(0, 10)

/** The day that begins at this very instant, if one does. */
export function dayStartingAt(instant: string): string | undefined {
  if (instant.endsWith('T00:00:00.000')) return instant.slice(0, 10)
  const local = localText(instant)
  if (local === instant || /\.\d*[1-9]/.test(instant)) return undefined
  const day = local.slice(0, 10)
  return Date.parse(`${day}T00:00:00`) === Date.parse(instant) ? day : undefined
}
