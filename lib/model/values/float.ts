import { z } from 'zod'
import { plainDecimal, shortestSingle } from './digits'
import { refuse, type FieldType } from './field-type'
import { numberFault } from './number-bounds'
import { numberFromText } from './spelt-number'

const error = 'Enter a number, such as 1234.5.'

export const float: FieldType = {
  rule: ({ bounds }) =>
    z.union([z.number(), z.string()], { error }).transform((value, context) => {
      const plain = plainDecimal(String(value))
      if (plain === null) return refuse(context, 'invalid', error)
      const number = Number(plain)
      const kept = bounds.floatBits === 32 ? shortestSingle(number) : number
      if (!Number.isFinite(kept)) return refuse(context, 'range', 'This number is too large.')
      if (kept === 0 && plain !== '0') return refuse(context, 'range', 'This number is too close to zero.')
      if (kept !== number && Math.fround(number) !== number) {
        return refuse(
          context,
          'precision',
          `This field keeps about 7 digits. The nearest it can hold is ${kept}.`,
        )
      }
      const fault = numberFault(plain, bounds)
      return fault ? refuse(context, ...fault) : kept
    }),
  fromText(text) {
    const plain = plainDecimal(numberFromText(text))
    const number = Number(plain ?? NaN)
    return Number.isFinite(number) && (number !== 0 || plain === '0') ? number : text
  },
}
