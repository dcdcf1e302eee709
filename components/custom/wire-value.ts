import type { Field } from '@/lib/model/entities/types'
import type { Scalar, Value } from '@/lib/model/wire/values'

const isScalar = (given: unknown): given is Scalar =>
  typeof given === 'string' || typeof given === 'boolean' || Number.isFinite(given)

/** Refuses what JSON would alter on its way to a draft or the server: `NaN` would arrive as NULL. */
export function wireValue(field: Field, given: unknown): Value {
  if (given === null || given === undefined) return null
  if (isScalar(given) || (field.list && Array.isArray(given) && given.every(isScalar))) return given
  const kind =
    typeof given === 'number'
      ? String(given)
      : given instanceof Date
        ? 'a Date'
        : `a value of type ${typeof given}`
  const wanted = field.type === 'json' ? 'JSON as text' : 'text, a number, a Boolean or null'
  throw new TypeError(`It gave ${kind} for ${field.name}, which takes ${wanted}.`)
}
