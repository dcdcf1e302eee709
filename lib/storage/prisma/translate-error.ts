import { DbError } from '@/lib/storage/sql/error'

const explanation = Symbol.for('inlay.dbErrorBehind')

/** Lets Prisma see the adapter's own error, and so throw what it always does, without losing the translation. */
export function originalOf(error: unknown): unknown {
  if (!(error instanceof DbError) || !(error.cause instanceof Error)) return error
  return Object.defineProperty(error.cause, explanation, { value: error, configurable: true })
}

function property(value: unknown, key: PropertyKey): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined
}

/** The `DbError` behind an error thrown by `session.client`. Any other error comes back as it is. */
export function translateError(error: unknown): unknown {
  const original = property(property(error, 'meta'), 'driverAdapterError') ?? error
  return property(original, explanation) ?? error
}
