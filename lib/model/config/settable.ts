import { Decimal } from 'decimal.js'
import type { Field } from '@/lib/model/entities/types'
import { heldMoment } from '@/lib/model/values/stored-zone'
import type { Settable } from './events'

function itemToWire(field: Field, given: unknown): unknown {
  const { type } = field
  if (given === null || given === undefined) return null
  if (type === 'json') return typeof given === 'string' ? given : JSON.stringify(given)
  if (typeof given === 'bigint') return String(given)
  if (given instanceof Uint8Array) return Buffer.from(given).toString('base64')
  if (Decimal.isDecimal(given)) return given.toFixed()
  if (!(given instanceof Date) || Number.isNaN(given.getTime())) return given
  const text = heldMoment(field, given)
  return type === 'date' ? text.slice(0, 10) : type === 'time' ? text.slice(11, -1) : text
}

/** Turns what config code gives for a field into a candidate for `checkValue`. */
export function toWire(field: Field, given: Settable | undefined): unknown {
  return field.list && Array.isArray(given)
    ? given.map((item) => itemToWire(field, item))
    : itemToWire(field, given)
}

/** The two ways to call a listener's `set`. */
export function assignments(
  first: string | Record<string, Settable>,
  value?: Settable,
): [string, Settable | undefined][] {
  return typeof first === 'string'
    ? [[first, value]]
    : Object.entries(first).filter(([, given]) => given !== undefined)
}
