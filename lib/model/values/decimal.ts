import { z } from 'zod'
import { plainDecimal, scaledDecimal, shortestSingle, survivesDouble } from './digits'
import { refuse, type FieldType } from './field-type'
import { numberFault } from './number-bounds'
import { numberFromText } from './spelt-number'

const error = 'Enter a number, such as 1234.5.'

/** Past 15 digits, a JSON number may no longer be what its sender wrote. */
function mayBeRounded(value: number): boolean {
  return !Number.isSafeInteger(value) && (Math.abs(value) > 1e15 || Number(value.toPrecision(15)) !== value)
}

export const decimal: FieldType = {
  rule: ({ bounds, keepsScale, options }) =>
    z.union([z.string(), z.number()], { error }).transform((value, context) => {
      const plain = plainDecimal(String(value))
      if (plain === null) return refuse(context, 'invalid', error)
      const fault = numberFault(plain, bounds)
      if (fault) return refuse(context, ...fault)
      if (typeof value === 'number' && mayBeRounded(value)) {
        return refuse(context, 'precision', 'A number this long loses digits. Send it as a string.')
      }
      if (bounds.floatBits === 32 && shortestSingle(Number(plain)) !== Number(plain))
        return refuse(context, 'precision', 'This field keeps about 7 digits, and would round this number.')
      if (bounds.floatBits && !survivesDouble(plain)) {
        return refuse(
          context,
          'precision',
          'This database keeps about 15 digits, and would round this number.',
        )
      }
      return keepsScale && !options ? (scaledDecimal(String(value)) ?? plain) : plain
    }),
  fromText: numberFromText,
  same: (a, b) => (plainDecimal(String(a)) ?? a) === (plainDecimal(String(b)) ?? b),
}
