import { lowerFirst } from '@/lib/model/entities/names'
import { DbError } from '@/lib/storage/sql/error'
import { refuseDuplicate } from '../checks/uniques'
import { pathTo, visibleOf } from '../plan/places'
import type { Plan } from '../plan/plan'
import { TryAgain } from '../plan/retry-state'
import { WriteFailure } from './writer'

const aboutTheRow = ['unique', 'foreignKey', 'notNull', 'rejected']

/** Turns what the database refused into a problem at the row and field that caused it. */
export function explainFailure(plan: Plan, error: unknown, careful: boolean): never {
  if (!(error instanceof WriteFailure)) throw error
  const { rows, cause } = error
  const [row] = rows
  if (!row || !aboutTheRow.includes(cause.kind)) throw cause
  // The database refused one of several rows, and a second, careful attempt will tell which.
  // It also finds out whether a deleted row is what has a unique value.
  const isVague = cause.kind === 'unique' && (cause.fields.length === 0 || !!row.entity.softDelete)
  if (!careful && (rows.length > 1 || isVague)) throw new TryAgain()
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
