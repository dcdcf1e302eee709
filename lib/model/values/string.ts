import { z } from 'zod'
import type { Bounds } from './column'
import { plainDecimal, survivesDouble } from './digits'
import { counted, refuse, type FaultCode, type FieldType } from './field-type'

const uuidPattern = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/i
const address = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()])

/** Drivers cut text short at a NUL, and replace half of a surrogate pair, without a word. */
export function unstorable(text: string): string | null {
  if (text.includes('\0')) return 'Text cannot contain the NUL character.'
  return /\p{Surrogate}/u.test(text) ? 'Text contains a broken character (half of a surrogate pair).' : null
}

function lengthFault(text: string, { maxLength, maxBytes }: Bounds): [FaultCode, string] | null {
  if (maxLength !== undefined && text.length > maxLength) {
    const length = [...text].length
    if (length > maxLength)
      return ['tooLong', `Use at most ${counted(maxLength, 'character')}; this has ${length}.`]
  }
  if (maxBytes !== undefined && text.length * 3 > maxBytes) {
    const size = new TextEncoder().encode(text).length
    if (size > maxBytes) return ['tooLong', `Use at most ${counted(maxBytes, 'byte')}; this takes ${size}.`]
  }
  return null
}

/** SQLite stores text that looks like a number as one, unless the column is declared as text. */
function readsBackOtherwise(text: string): boolean {
  const plain = plainDecimal(text.trim())
  if (plain === null) return false
  if (!plain.includes('.')) return plain !== text || BigInt.asIntN(64, BigInt(plain)) !== BigInt(plain)
  return !survivesDouble(plain) || String(Number(plain)) !== text
}

export const string: FieldType = {
  rule: ({ bounds }) =>
    z.string({ error: 'Must be text.' }).transform((text, context) => {
      const problem = unstorable(text)
      if (problem) return refuse(context, 'invalid', problem)
      if (bounds.format === 'uuid') {
        const uuid = uuidPattern.exec(text.trim())?.slice(1).join('-').toLowerCase()
        return (
          uuid ?? refuse(context, 'invalid', 'Enter a UUID, such as 123e4567-e89b-42d3-a456-426614174000.')
        )
      }
      if (bounds.format === 'inet' && !address.safeParse(text).success) {
        return refuse(context, 'invalid', 'Enter an IP address, such as 192.0.2.1.')
      }
      if (bounds.format === 'bits' && /[^01]/.test(text))
        return refuse(context, 'invalid', 'Use only 0 and 1.')
      if (bounds.convertsNumbers && readsBackOtherwise(text))
        return refuse(
          context,
          'precision',
          'The database would store this as a number, and spell it otherwise.',
        )
      const fault = lengthFault(text, bounds)
      return fault ? refuse(context, ...fault) : text
    }),
  fromText: (text) => text,
}
