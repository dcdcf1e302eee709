import { isDriverAdapterError, type Error as AdapterFault } from '@prisma/driver-adapter-utils'
import type { Schema, Table } from '@/lib/model/schema/types'
import { DbError, type DbErrorKind } from './error'
import { quotedName, unquoted } from './sql'

/** What PostgreSQL says of a failure beside its message. Unlike the message, this is the same in every language. */
export interface Diagnostics {
  schema?: string
  table?: string
  column?: string
  constraint?: string
  /** The domain, where the constraint is one's. */
  dataType?: string
  /** The functions that were running. */
  where?: string
  /** The part of the server's source that reported it. */
  routine?: string
}

const diagnosticsKey = Symbol.for('inlay.diagnostics')

/** Prisma's adapter drops them from the error that it throws. */
export function withDiagnostics(error: unknown, diagnostics: Diagnostics | undefined): unknown {
  if (!(error instanceof Error) || !diagnostics) return error
  return Object.defineProperty(error, diagnosticsKey, { value: diagnostics })
}

/** A statement's failure as the database reported it. */
export interface Failure {
  code: string
  message: string
  /** What Prisma's adapter made of it. */
  fault?: AdapterFault
  diagnostics?: Diagnostics
  /** Empty where it is not known. */
  statement: string
  /** What the statement was doing, if it was a write. */
  verb?: string
  table?: Table
}

export interface Finding {
  kind: DbErrorKind
  message: string
  /** By their names in the database. */
  columns?: string[]
  /** Set when the columns may belong to a table other than the statement's, as within a trigger. */
  table?: string
}

const writePattern = new RegExp(`^(INSERT|UPDATE|DELETE)[A-Z ]*(?:(${quotedName})\\.)?(${quotedName})`)

export function failureOf(error: unknown, statement = '', schema?: Schema): Failure {
  const [, verb, space = '""', name = '""'] = writePattern.exec(statement) ?? []
  const table = schema?.tables.find(
    ({ dbName, dbSchema }) => dbName === unquoted(name) && (!dbSchema || dbSchema === unquoted(space)),
  )
  if (error instanceof Error && isDriverAdapterError(error)) {
    const fault = error.cause
    return {
      code: fault.originalCode ?? '',
      message: fault.originalMessage ?? error.message,
      fault,
      diagnostics: Reflect.get(error, diagnosticsKey),
      statement,
      verb,
      table,
    }
  }
  const code = error instanceof Error && 'code' in error ? String(error.code) : ''
  return { code, message: error instanceof Error ? error.message : String(error), statement, verb, table }
}

export function toDbError(
  { kind, message, columns = [], table: owner }: Finding,
  { table }: Failure,
  cause: unknown,
): DbError {
  const own = !owner || owner.toLowerCase() === table?.dbName.toLowerCase() ? (table?.columns ?? []) : []
  const fields = columns.flatMap(
    (name) => own.find(({ dbName }) => dbName.toLowerCase() === name.toLowerCase())?.name ?? [],
  )
  return new DbError(kind, message, [...new Set(fields)], { cause })
}

/** Whether the statement itself names a table or column. If not, a trigger, rule or view does. */
export function isInStatement({ statement }: Failure, name: string): boolean {
  const bare = name
    .slice(name.lastIndexOf('.') + 1)
    .replace(/["`]/g, '')
    .toLowerCase()
  const words = statement.toLowerCase().match(new RegExp(`${quotedName}|[\\p{L}\\d_$]+`, 'gu')) ?? []
  if (/^(NEW|OLD)\./i.test(name)) return false
  return !statement || words.some((word) => word.replace(/["`]/g, '').split('.').at(-1) === bare)
}

/** The columns that an expression mentions. Its string literals are no part of that. */
export function columnsIn(expression: string, table: Table | undefined): string[] {
  const words = expression
    .replace(/'[^']*'/g, '')
    .match(/"[^"]+"|`[^`]+`|\[[^\]]+\]|[\p{L}\d_$]+(?![\p{L}\d_$(])/gu)
  const names = new Set(words?.map((word) => word.replace(/^["`[]|["`\]]$/g, '').toLowerCase()))
  return table?.columns.map(({ dbName }) => dbName).filter((name) => names.has(name.toLowerCase())) ?? []
}
