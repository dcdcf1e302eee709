import { checkValue } from '@/lib/model/values'
import { instantText, parseMoment } from '@/lib/model/values/calendar'
import type { Column, Provider } from '@/lib/model/values/column'
import { compareDecimals, plainDecimal } from '@/lib/model/values/digits'
import { canBeStored } from '@/lib/model/values/stored-text'
import { clockText, hasNoZone, heldMoment, isBareReading } from '@/lib/model/values/stored-zone'
import type { Scalar } from '@/lib/model/wire/values'

const unbounded = new WeakMap<Column, Column>()

/** A filter may ask about a value that the column could not hold. */
function itemOf(column: Column): Column {
  const format = (['uuid', 'elapsed'] as const).find((kept) => kept === column.bounds.format)
  const item = unbounded.get(column) ?? { ...column, list: false, nullable: false, bounds: { format } }
  unbounded.set(column, item)
  return item
}

/** Takes Prisma's own forms of a value too: Date, Decimal, bigint and Uint8Array. */
function wireForm(column: Column, value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64')
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return wireForm(column, hasNoZone(column) ? heldMoment(column, value) : value.toISOString())
  if (typeof value === 'bigint' || (column.type === 'decimal' && isDecimal(value))) return String(value)
  const moment = typeof value === 'string' && column.type !== 'string' ? parseMoment(value) : null
  if (!moment || moment.seconds.startsWith('0000') || isBareReading(column, String(value))) return value
  if (hasNoZone(column)) return clockText(moment)
  if (column.type === 'date') return moment.seconds.slice(0, 10)
  return column.type === 'time' ? instantText(moment).slice(11, -1) : instantText(moment)
}

export function isDecimal(value: unknown): boolean {
  return typeof value === 'number' || (typeof value === 'object' && value !== null && 'toFixed' in value)
}

/** A filter's operand in canonical form. Undefined when no row can hold it, as with a malformed UUID. */
export function operandOf(provider: Provider, column: Column, value: unknown): Scalar | undefined {
  const wire = wireForm(column, value)
  const checked = checkValue(itemOf(column), wire)
  if (checked.ok && checked.value !== null && !Array.isArray(checked.value)) return checked.value
  const isScalar = typeof wire === 'string' || typeof wire === 'number'
  if (isScalar && canBeStored(provider, column, String(wire))) return wire
  if (typeof wire === 'string' && column.type === 'string') return undefined
  throw new Error(
    `Invalid filter on "${column.name}": ${checked.ok ? 'it takes one value.' : checked.message}`,
  )
}

/** 1 for a whole number above the column's range, -1 for one below it, else 0. Databases refuse to bind those. */
export function beyondRange({ type, bounds: { min, max } }: Column, value: Scalar): number {
  const whole = type === 'int' || type === 'bigint' ? plainDecimal(String(value)) : null
  if (whole === null || whole.includes('.')) return 0
  if (max !== undefined && compareDecimals(whole, max) > 0) return 1
  return min !== undefined && compareDecimals(whole, min) < 0 && whole !== '0' ? -1 : 0
}
