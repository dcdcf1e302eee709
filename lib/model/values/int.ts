import { wholeDigits } from './bigint'
import type { FieldType } from './field-type'
import { numberFromText } from './spelt-number'

/** An Int in SQLite can pass 2^53, and then stays a string of digits. */
function asNumber(text: string): number | string {
  return /^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : text
}

export const int: FieldType = {
  rule: (column) => wholeDigits(column).transform(asNumber),
  fromText: (text) => asNumber(numberFromText(text)),
}
