import { parseMoment } from './calendar'
import type { Column, Provider } from './column'
import { isBareReading } from './stored-zone'

const clock = '(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d{1,6})?'
const farMoment = new RegExp(
  `^(\\d{4,7})(-\\d\\d-\\d\\d)( ${clock}(?:[+-](?:0\\d|1[0-5])(?::[0-5]\\d){0,2})?)?( BC)?$`,
)
const zeroMoment = new RegExp(`^\\d{4}-(?:0\\d|1[0-2])-(?:[0-2]\\d|3[01])(?:[ T]${clock}Z?)?$`)

/** A day before the year 1 or after 9999, as PostgreSQL writes it. */
function isFarMoment({ type }: Column, text: string): boolean {
  const [, digits, day, time, era] = farMoment.exec(text) ?? []
  const year = Number(digits)
  if (!digits || (time && type === 'date')) return false
  const inRange = era
    ? year >= 1 && year <= 4713
    : year > 9999 && year <= (type === 'date' ? 5_874_897 : 294_276)
  // The calendar repeats every 400 years, and 1 BC is the year 0.
  return inRange && parseMoment(`${2400 + ((era ? 1 - year : year) % 400)}${day}`) !== null
}

function inPostgresql(column: Column, text: string): boolean {
  const { type } = column
  if (type === 'float' || type === 'decimal')
    return column.native !== 'Money' && /^(NaN|-?Infinity)$/.test(text)
  if (type === 'time') return /^24:00:00([+-](0\d|1[0-5]):[0-5]\d)?$/.test(text)
  return (type === 'date' || type === 'instant') && (/^-?infinity$/.test(text) || isFarMoment(column, text))
}

function inMysql({ type, native }: Column, text: string): boolean {
  if (native === 'Year') return text === '0'
  if (type !== 'date' && type !== 'instant') return false
  return zeroMoment.test(text) && (text.startsWith('0000') || /^\d{4}-(00|\d\d-00)/.test(text))
}

/**
 * Whether this is one of the values that a database has besides those of the type: `infinity`, `NaN`, a zero date.
 * They are read as the database's own text, and come back as such in keys, cursors and filters.
 */
export function isSpecialValue(provider: Provider, column: Column, text: string): boolean {
  if (column.type === 'boolean') return provider !== 'postgresql' && /^-?[1-9]\d{0,8}$/.test(text)
  if (provider === 'sqlite') return ['float', 'decimal'].includes(column.type) && /^-?Infinity$/.test(text)
  return provider === 'postgresql' ? inPostgresql(column, text) : inMysql(column, text)
}

/** Whether a row can hold this text, though it breaks the rule of the column's type. */
export function canBeStored(provider: Provider, column: Column, text: string): boolean {
  if (isSpecialValue(provider, column, text) || isBareReading(column, text)) return true
  // MySQL keeps 30 February under ALLOW_INVALID_DATES.
  if (provider === 'mysql' && ['date', 'instant'].includes(column.type))
    return zeroMoment.test(text) && !parseMoment(text)
  // In SQLite, any column but a row id holds any text.
  const typed = ['enum', 'bytes', 'string'].includes(column.type) || column.generated === 'autoincrement'
  return provider === 'sqlite' && !typed && !text.includes('\0')
}

const providers: Provider[] = ['postgresql', 'mysql', 'sqlite']
const textless: Column['type'][] = ['int', 'bigint', 'float', 'decimal', 'boolean', 'instant', 'date']

/** Whether a copy of a row may have this value, which no input takes. With no provider, whether it may on any. */
export function isCopyable(column: Column, value: unknown, provider?: Provider): boolean {
  if (column.list || column.options || !['string', 'number'].includes(typeof value)) return false
  if (!provider) return providers.some((each) => isCopyable(column, value, each))
  if (value === '')
    return provider === 'sqlite' && textless.includes(column.type) && canBeStored(provider, column, '')
  return isSpecialValue(provider, column, String(value)) || isBareReading(column, String(value))
}
