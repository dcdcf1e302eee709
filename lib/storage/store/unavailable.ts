import { DbError } from '@/lib/storage/sql/error'

export function storeUnavailable(cause: unknown): DbError {
  const message = "Inlay's store, which holds accounts and history, does not answer. Try again shortly."
  return new DbError('unavailable', message, [], { cause })
}
