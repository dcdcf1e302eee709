import type { Field } from '@/lib/model/entities/types'
import { checkValue, fromText } from '@/lib/model/values'
import { hasNoZone } from '@/lib/model/values/stored-zone'
import type { Value } from '@/lib/model/wire/values'
import { clockReading, localText, readLocal } from './local-time'
import { withScale } from './number-text'

/** A value as its input shows it. */
export function formatText(field: Field, value: Value | undefined): string {
  const text = String(value ?? '')
  if (hasNoZone(field)) return clockReading(text)
  return field.type === 'instant' ? localText(text) : withScale(field, text)
}

function readClockText(field: Field, text: string): Value {
  const checked = checkValue({ ...field, bounds: {} }, fromText(field, text))
  return checked.ok ? checked.value : text.trim() ? text : null
}

/** What typing this text gives: a wire value, null for no text, or the text itself if it cannot be read. */
export function parseText(field: Field, text: string): Value {
  // Where NULL is not allowed and the default is no text, that is how the column says "nothing".
  if (text === '') return field.default === '' && !field.nullable && !field.secret ? '' : null
  if (field.type !== 'instant' || field.list) return fromText(field, text)
  if (hasNoZone(field)) return readClockText(field, text)
  return readLocal(text).instant ?? (text.trim() ? text : null)
}
