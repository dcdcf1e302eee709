import { z } from 'zod'
import type { Column } from './column'
import { plainDecimal } from './digits'
import { refuse, type FieldType } from './field-type'
import { numberFault } from './number-bounds'
import { numberFromText } from './spelt-number'

const error = 'Enter a whole number.'

export function wholeDigits(column: Column): z.ZodType<string> {
  return z.union([z.string(), z.number()], { error }).transform((value, context) => {
    const plain = /^[+-]?\d+(\.0*)?$/.test(String(value)) ? plainDecimal(String(value)) : null
    if (plain === null && !Number.isInteger(value)) return refuse(context, 'invalid', error)
    const fault = plain === null ? null : numberFault(plain, column.bounds)
    if (fault) return refuse(context, ...fault)
    if (plain === null || (typeof value === 'number' && !Number.isSafeInteger(value))) {
      return refuse(context, 'precision', 'A number this large loses digits. Send it as a string.')
    }
    return plain
  })
}

export const bigint: FieldType = { rule: wholeDigits, fromText: numberFromText }
