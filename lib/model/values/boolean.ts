import { z } from 'zod'
import type { FieldType } from './field-type'

export const boolean: FieldType = {
  rule: () => z.boolean({ error: 'Must be true or false.' }),
  fromText(text) {
    if (/^(true|t|yes|y|on|1|wahr|vrai|verdadero|verdadeiro|vero|waar|ja|oui|s[iíì]|sim)$/i.test(text.trim()))
      return true
    return /^(false|f|no|n|off|0|falsch|faux|falso|onwaar|nein|nee|non|não)$/i.test(text.trim())
      ? false
      : text
  },
}
