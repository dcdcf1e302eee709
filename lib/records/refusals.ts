import { Refusal, refusal } from '@/lib/model/wire/refusal'
import { logError, requestId } from '@/lib/storage/log'
import { DbError, type DbErrorKind } from '@/lib/storage/sql/error'

const statusByKind: Record<DbErrorKind, number> = {
  unique: 422,
  notNull: 422,
  rejected: 422,
  refused: 422,
  foreignKey: 409,
  readOnly: 403,
  retry: 503,
  unavailable: 503,
  drift: 503,
  unreadable: 503,
}

/** Any failure in words for the user. One that was not foreseen is logged, and tells them only where to look. */
export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal || error instanceof DbError) {
    const known =
      error instanceof Refusal ? error : refusal(statusByKind[error.kind], error.kind, error.message)
    if (known.status >= 500) logError(error, 'Unavailable', 'warn')
    else if (known.errors[0]?.code === 'refused') logError(error, 'Refused by the database', 'warn')
    return known
  }
  logError(error)
  const id = requestId()
  const where = id ? `, under request ${id}` : ''
  return refusal(500, 'unexpected', `Something went wrong on the server. Its log has the details${where}.`)
}
