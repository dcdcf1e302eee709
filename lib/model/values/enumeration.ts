import { z } from 'zod'
import type { FieldType } from './field-type'

/** The registry checks the value against the column's options, as it does for any type. */
export const enumeration: FieldType = {
  rule: () => z.string({ error: 'Choose one of the options.' }),
  fromText: (text) => text.trim(),
}
