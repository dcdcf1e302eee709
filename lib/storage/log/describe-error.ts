import { Refusal } from '@/lib/model/wire/refusal'
import { DbError } from '@/lib/storage/sql/error'
import { namesOnlyMessage } from './names-only'
import { scrub } from './scrub'

export interface ErrorDescription {
  type: string
  message: string
  code?: string
  /** What Next shows on the page for an error in rendering. */
  digest?: string
  stack: string[]
  cause?: ErrorDescription
}

const mostCauses = 4

const codeIn = (value: unknown): string | undefined =>
  (typeof value === 'string' || typeof value === 'number') && /^[\w@-]{1,40}$/.test(String(value))
    ? String(value)
    : undefined

/** Prisma prints a query's arguments, and a database the row that it refused, in forms too many to mask. */
const isFromDatabase = (error: Error): boolean =>
  /^(Prisma|DriverAdapter|Libsql|Sql)/.test(error.name) || 'severity' in error

function messageIn(error: Error, values: unknown[]): string {
  if (isFromDatabase(error)) return namesOnlyMessage(error) ?? '(left out, since it may quote data)'
  const ownWords =
    (error instanceof DbError && error.kind === 'unavailable') ||
    (error instanceof Refusal && error.errors[0]?.code === 'timeout')
  return ownWords ? error.message : scrub(String(error.message), values)
}

/** Takes nothing from an error but what is named here: its other properties may hold anything. */
export function describeError(error: unknown, values: unknown[] = [], depth = 0): ErrorDescription {
  if (!(error instanceof Error))
    return { type: typeof error, message: typeof error === 'string' ? scrub(error, values) : '', stack: [] }
  const { code, digest }: Record<string, unknown> = Object(error)
  const { stack = '', message, cause } = error
  const frames = stack.slice(Math.max(stack.indexOf(message), 0) + message.length).match(/(?<=^ {4}at ).*/gm)
  return {
    type: error.name,
    message: messageIn(error, values),
    code: codeIn(code ?? Object(cause).originalCode),
    digest: codeIn(digest),
    stack: frames ?? [],
    cause: cause instanceof Error && depth < mostCauses ? describeError(cause, values, depth + 1) : undefined,
  }
}
