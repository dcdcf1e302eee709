import { isUtf8 } from 'node:buffer'
import type { Provider } from '@/lib/model/values/column'
import type { StoredColumn } from '@/lib/storage/catalogue/types'
import { parameter, sql, type Sql } from '@/lib/storage/sql/sql'
import { bytesIn, type Cell } from './image'

/** How one database gives out a value in its own exact form, and takes it back. */
export interface Codec {
  read(column: StoredColumn, ref: string): string
  toCell(column: StoredColumn, raw: unknown): Cell
  /** For writing to the column. */
  bind(column: StoredColumn, cell: string): Sql
  /** By the column's own comparison, which an index serves. */
  operand(column: StoredColumn, cell: string): Sql
  /** Holds for this very value only, in a column of any type. */
  is(column: StoredColumn, ref: string, cell: string): Sql
  /** Differs between values that are spelt differently, even if they compare as equal. */
  spelling(ref: string): string
}

const bufferOf = (raw: unknown): Buffer =>
  raw instanceof Uint8Array
    ? Buffer.from(raw.buffer, raw.byteOffset, raw.byteLength)
    : Buffer.from(String(raw))
const payloadOf = (cell: string): Buffer | string => (/^[bc]/.test(cell) ? bytesIn(cell) : cell.slice(1))

// A cast to text would trim a `bpchar`, and printing would rewrite the declaration of an `xml`.
const printed = ({ type }: StoredColumn, ref: string): string =>
  type === 'xml' ? `${ref}::text` : `CASE WHEN num_nulls(${ref}) = 0 THEN format('%s', ${ref}) END`

/** Every type has a text form that its own input takes back, as in a dump. */
const postgresql: Codec = {
  read: (column, ref) => (column.kind === 'bytes' ? ref : printed(column, ref)),
  toCell: ({ kind }, raw) => (kind === 'bytes' ? `b${bufferOf(raw).toString('base64')}` : `t${String(raw)}`),
  bind: (_, cell) => parameter(payloadOf(cell)),
  operand: ({ type }, cell) => sql`CAST(${parameter(payloadOf(cell))} AS ${type})`,
  is: (column, ref, cell) =>
    sql`${column.kind === 'bytes' ? ref : `(${printed(column, ref)}) COLLATE "C"`} = ${parameter(payloadOf(cell))}`,
  spelling: (ref) => `format('%s', ${ref}) COLLATE "C"`,
}

function mysqlOperand(_: StoredColumn, cell: string): Sql {
  // The server would compare a quoted number as a float.
  return /^n-?[\d.]+(e[+-]?\d+)?$/.test(cell) ? [cell.slice(1)] : parameter(payloadOf(cell))
}

const mysql: Codec = {
  read({ kind, type }, ref) {
    // Unlike a cast, this does not turn a value that is longer than a packet into NULL.
    if (kind === 'text' || kind === 'bytes') return `IF(${ref} IS NULL, CAST(NULL AS BINARY), ${ref})`
    // The server prints a FLOAT with six digits only, and a BIT as bytes.
    return `CAST(${ref}${type === 'bit' ? ' + 0' : /^(float|double)$/.test(type) ? ' + 0e0' : ''} AS CHAR)`
  },
  toCell({ kind, type, charset = 'utf8mb4' }, raw) {
    const bytes = bufferOf(raw)
    if (kind === 'bytes') return `b${bytes.toString('base64')}`
    if (kind === 'text' && !(charset.startsWith('utf8') && isUtf8(bytes)))
      return `c${charset}:${bytes.toString('base64')}`
    const text = bytes.toString()
    if (kind !== 'number') return `t${text}`
    return /^(float|double)$/.test(type) && !text.includes('e') ? `n${text}e0` : `n${text}`
  },
  bind(column, cell) {
    const charset = /^c(\w+):/.exec(cell)?.[1]
    return charset ? sql`CONVERT(${parameter(bytesIn(cell))} USING ${charset})` : mysqlOperand(column, cell)
  },
  operand: mysqlOperand,
  is: (column, ref, cell) =>
    column.kind === 'number'
      ? sql`${ref} = ${mysqlOperand(column, cell)}`
      : sql`CAST(${mysql.read(column, ref)} AS BINARY) = ${parameter(Buffer.from(payloadOf(cell)))}`,
  spelling: (ref) => `CAST(${ref} AS BINARY)`,
}

function sqliteValue(_: StoredColumn, cell: string): Sql {
  const text = cell.slice(1)
  if (cell.startsWith('n')) return parameter(BigInt(text))
  if (cell.startsWith('r'))
    return /Inf/.test(text) ? [text.replace('Infinity', '9e999')] : parameter(Number(text))
  if (cell.startsWith('c')) return [`CAST(x'${bytesIn(cell).toString('hex')}' AS TEXT) || ''`]
  return parameter(payloadOf(cell))
}

const sqliteTypes: Record<string, string> = { n: 'integer', r: 'real', b: 'blob' }

/** Any column can hold any type, so each value brings its own. Text travels as bytes, since it may not be UTF-8. */
const sqlite: Codec = {
  read: (_, ref) => `CASE typeof(${ref}) WHEN 'integer' THEN 'n' || ${ref} WHEN 'blob' THEN 'b' || hex(${ref})
    WHEN 'text' THEN iif(hex('a') = '61', 't', 'c') || hex(CAST(${ref} AS BLOB)) ELSE ${ref} END`,
  toCell(_, raw) {
    if (typeof raw !== 'string') return `r${Object.is(raw, -0) ? '-0' : String(raw)}`
    if (raw.startsWith('n')) return raw
    const bytes = Buffer.from(raw.slice(1), 'hex')
    if (raw.startsWith('t') && isUtf8(bytes) && !bytes.includes(0)) return `t${bytes.toString()}`
    return `${raw.startsWith('b') ? 'b' : 'c:'}${bytes.toString('base64')}`
  },
  bind: sqliteValue,
  operand: sqliteValue,
  is: (column, ref, cell) =>
    sql`${ref} = (${sqliteValue(column, cell)}) COLLATE BINARY AND typeof(${ref}) = '${sqliteTypes[cell.charAt(0)] ?? 'text'}'`,
  spelling: (ref) => `CAST(${ref} AS BLOB)`,
}

export const codecs: Record<Provider, Codec> = { postgresql, mysql, sqlite }
