import { z } from 'zod'
import { plainDecimal, survivesDouble } from './digits'
import { refuse, type FieldType } from './field-type'
import { unstorable } from './string'

function syntaxFault(text: string): string | null {
  try {
    JSON.parse(text)
    return null
  } catch (error) {
    return `Not valid JSON: ${error instanceof Error ? error.message : 'it cannot be parsed'}.`
  }
}

function withoutSpacing(text: string): string {
  let inString = false
  return text.replace(/\\.|"|\s+/g, (token) => {
    if (token === '"') inString = !inString
    return inString ? token : token.trim()
  })
}

/** The text is only checked, never rebuilt from its parsed form, which would round large numbers. */
export const json: FieldType = {
  rule: ({ bounds }) =>
    z
      .string({ error: 'Must be JSON text in a string, such as "{\\"a\\": 1}".' })
      .transform((text, context) => {
        const fault = unstorable(text) ?? syntaxFault(text)
        if (fault) return refuse(context, 'invalid', fault)
        // SQLite stores a document that is nothing but a number as a number.
        const number = bounds.floatBits ? plainDecimal(text.trim()) : null
        if (number !== null && !survivesDouble(number)) {
          return refuse(
            context,
            'precision',
            'This database would round a bare number this long. Put it in an array or object.',
          )
        }
        return text
      }),
  fromText: (text) => text,
  same: (a, b) =>
    withoutSpacing(String(a)) === withoutSpacing(String(b)) &&
    [a, b].every((text) => !syntaxFault(String(text))),
}
