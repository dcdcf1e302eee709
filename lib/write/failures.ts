import { DbError } from '@/lib/db/error'
import { lowerFirst } from '@/lib/model/names'
import { pathTo, visibleOf } from './places'
import type { Plan } from './plan'
import { TryAgain } from './retry-state'
import { refuseDuplicate } from './uniques'
import { WriteFailure } from './writer'

const aboutTheRow = ['unique', 'foreignKey', 'notNull', 'rejected']

/** Turns what the database refused into a problem at the row and field that caused it. */
export function explainFailure(plan: Plan, error: unknown, careful: boolean): never {
  if (!(error instanceof WriteFailure)) throw error
  const { rows, cause } = error
  const [row] = rows
  if (!row || !aboutTheRow.includes(cause.kind)) throw cause
  // The database refused one of several rows, and a second, careful attempt will tell which.
  if (!careful && (rows.length > 1 || (cause.kind === 'unique' && cause.fields.length === 0)))
    throw new TryAgain()
  const path = pathTo(row, visibleOf(row, cause.fields).at(-1))
  const title = lowerFirst(row.entity.title)
  if (cause.kind === 'unique') refuseDuplicate(plan, row, cause.fields)
  else if (row.deleted) {
    plan.refuse(
      row.path,
      'blocked',
      cause.kind === 'foreignKey'
        ? `This ${title} cannot be deleted: other rows still refer to it.`
        : cause.message,
    )
  } else plan.refuse(path, cause.kind === 'notNull' ? 'required' : 'rejected', cause.message)
  plan.throwIfRefused()
  throw cause
}

export const isRetryable = (error: unknown): boolean => error instanceof DbError && error.kind === 'retry'
