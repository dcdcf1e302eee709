import { Refusal } from '@/lib/model/wire/refusal'
import { logError } from '@/lib/storage/log'
import { DbError } from '@/lib/storage/sql/error'
import { storeUnavailable } from './unavailable'

/** However the store fails, the user is told that it is the store, and the log says how. */
export async function inStore<T>(work: Promise<T>): Promise<T> {
  try {
    return await work
  } catch (error) {
    if (error instanceof Refusal || error instanceof DbError) throw error
    logError(error, 'The store failed')
    throw storeUnavailable(error)
  }
}
