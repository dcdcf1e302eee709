import { instantText, parseMoment, timeText } from '@/lib/fields/calendar'
import { plainDecimal, shortestSingle } from '@/lib/fields/digits'
import type { Column, ValueType } from '@/lib/schema/types'
import type { Scalar, Value, Values } from '@/lib/wire/values'
import type { Dialect } from './driver'

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

const digits = (text: string): string => plainDecimal(text) ?? text

/** A stored value that does not fit its type is given as its own text, so that the row still shows. */
const decoders: Record<ValueType, (text: string, column: Column) => Scalar> = {
  string: (text) => text,
  json: (text) => text,
  bytes: (text) => Buffer.from(text).toString('base64'),
  enum: (text, { options }) => options?.find(({ value, dbName = value }) => dbName === text)?.value ?? text,
  int: (text) => (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : digits(text)),
  bigint: digits,
  decimal: digits,
  float(text, { bounds }) {
    if (plainDecimal(text) === null) return text
    return bounds.floatBits === 32 ? shortestSingle(Number(text)) : Number(text)
  },
  boolean(text) {
    if (/^(true|false|t|f)$/i.test(text)) return /^t/i.test(text)
    return plainDecimal(text) === null ? text : Number(text) !== 0
  },
  instant(text) {
    const moment = parseMoment(text)
    return moment ? instantText(moment) : text
  },
  date: (text) => text,
  time(text) {
    const [, clock, fraction = '', hours, minutes = ':00'] =
      /^(-?[\d:]+)(?:\.(\d+))?(?:([+-]\d\d)(:.+)?)?$/.exec(text) ?? []
    const offset = hours && hours + minutes !== '+00:00' ? hours + minutes : ''
    return clock ? timeText(clock, fraction) + offset : text
  },
}

function decodeItem(column: Column, raw: unknown): Scalar {
  if (!(raw instanceof Uint8Array)) return decoders[column.type](String(raw), column)
  if (column.type === 'bytes') return bufferOf(raw).toString('base64')
  return decoders[column.type](bufferOf(raw).toString(), column)
}

/** Takes what the column's `read` expression gave. */
export function decodeValue(dialect: Dialect, column: Column, raw: unknown): Value {
  if (raw === null || raw === undefined) return column.list ? [] : null
  if (Array.isArray(raw)) return raw.map((item) => decodeItem(column, item))
  return decodeItem(column, dialect.unpack?.(column, raw) ?? raw)
}

export function decodeRow(dialect: Dialect, columns: Column[], row: unknown[], from = 0): Values {
  const values: Values = {}
  columns.forEach((column, index) => (values[column.name] = decodeValue(dialect, column, row[from + index])))
  return values
}
