import { parseArrayLiteral } from '@/lib/model/values/array-literal'
import { instantText, parseMoment, timeText } from '@/lib/model/values/calendar'
import type { Column, ValueType } from '@/lib/model/values/column'
import { plainDecimal, shortestSingle } from '@/lib/model/values/digits'
import { clockText, fromClocks, hasNoZone, namedZone } from '@/lib/model/values/stored-zone'
import type { Scalar, Value, Values } from '@/lib/model/wire/values'
import type { Dialect } from './driver'

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

const digits = (text: string): string => plainDecimal(text) ?? text

/** PostgreSQL writes bytes in hex, or with octal escapes under `bytea_output = escape`. */
function bytesInArray(text: string): Buffer {
  if (text.startsWith('\\x')) return Buffer.from(text.slice(2), 'hex')
  const byte = (_: string, octal?: string): string => (octal ? String.fromCharCode(parseInt(octal, 8)) : '\\')
  return Buffer.from(text.replace(/\\(?:\\|(\d{3}))/g, byte), 'latin1')
}

/** A stored value that does not fit its type is given as its own text, so that the row still shows. */
const decoders: Record<ValueType, (text: string, column: Column) => Scalar> = {
  string: (text) => text,
  json: (text) => text,
  bytes: (text, { list }) => (list ? bytesInArray(text) : Buffer.from(text)).toString('base64'),
  enum: (text, { options }) => options?.find(({ value, dbName = value }) => dbName === text)?.value ?? text,
  int: (text) => (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : digits(text)),
  bigint: digits,
  decimal: (text, { keepsScale }) => (keepsScale ? text : digits(text)),
  float(text, { bounds }) {
    if (plainDecimal(text) === null) return text
    return bounds.floatBits === 32 ? shortestSingle(Number(text)) : Number(text)
  },
  boolean(text) {
    if (/^(true|false|t|f)$/.test(text)) return text.startsWith('t')
    if (!/^-?\d{1,9}$/.test(text)) return text
    const number = Number(text)
    return number === 0 || number === 1 ? number === 1 : number
  },
  instant(text, column) {
    const [reading, zone] = [parseMoment(text), namedZone(column)]
    if (!reading || reading.seconds.startsWith('0000')) return text
    if (hasNoZone(column)) return clockText(reading)
    const moment = zone && !reading.zoned ? fromClocks(zone, reading) : reading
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

/** An array with a NULL, more dimensions or other bounds stays the database's own text. */
function decodeList(column: Column, text: string): Value {
  const literal = parseArrayLiteral(text)
  return literal?.plain ? literal.items.map((item) => decodeItem(column, item)) : text
}

/** Takes what the column's `read` expression gave. */
export function decodeValue(dialect: Dialect, column: Column, raw: unknown): Value {
  if (raw === null || raw === undefined) return column.list && !column.nullable ? [] : null
  if (column.list) return decodeList(column, String(raw))
  return decodeItem(column, dialect.unpack?.(column, raw) ?? raw)
}

export function decodeRow(dialect: Dialect, columns: Column[], row: unknown[], from = 0): Values {
  const values: Values = {}
  columns.forEach((column, index) => (values[column.name] = decodeValue(dialect, column, row[from + index])))
  return values
}

export function textOf(raw: unknown): string {
  return raw instanceof Uint8Array ? Buffer.from(raw).toString() : String(raw)
}
