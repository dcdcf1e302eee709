import type { Bounds } from './column'
import { compareDecimals, placesOf } from './digits'
import { counted, type FaultCode } from './field-type'

/** Why a number, given by its plain digits, does not fit a column. */
export function numberFault(plain: string, bounds: Bounds): [FaultCode, string] | null {
  const { min, max, precision, scale } = bounds
  if (min !== undefined && compareDecimals(plain, min) < 0) return ['range', `Must be at least ${min}.`]
  if (max !== undefined && compareDecimals(plain, max) > 0) return ['range', `Must be at most ${max}.`]
  if (scale !== undefined && scale < 0) {
    const zeros = '0'.repeat(-scale)
    const fits = plain === '0' || (plain.endsWith(zeros) && !plain.includes('.'))
    if (!fits) return ['precision', `Enter a multiple of 1${zeros}.`]
  } else if (scale !== undefined && placesOf(plain) > scale) {
    return ['precision', scale ? `Use at most ${counted(scale, 'decimal place')}.` : 'Enter a whole number.']
  }
  if (precision === undefined) return null
  const room = precision - (scale ?? 0)
  const whole = plain.replace(/^-?0?|\..*/g, '')
  return whole.length > room
    ? ['range', `Use at most ${counted(room, 'digit')} before the decimal point.`]
    : null
}
