import type { Column } from '@/lib/model/values/column'
import type { Value } from '@/lib/model/wire/values'

export type Typed = Pick<Column, 'type' | 'keepsScale'>

export const isNumeric = ({ type }: Typed): boolean =>
  type === 'int' || type === 'bigint' || type === 'float' || type === 'decimal'

const likeThousands = /^-?[1-9]\d{0,2}\.\d{3}$/

/** A value as the text of a cell, which an import reads back as that value. */
export function cellText(column: Typed, value: Value): string | null {
  if (value === null) return null
  if (Array.isArray(value)) return column.type === 'json' ? `[${value.join(',')}]` : JSON.stringify(value)
  const text = String(value)
  if (!isNumeric(column) || !likeThousands.test(text)) return text
  // In much of the world 1.234 is over a thousand, but 1.2340 is nowhere. Nor is 01.234, which adds no place.
  return column.keepsScale ? text.replace(/\d/, '0$&') : `${text}0`
}
