import { logError } from '@/lib/log'
import { DbError } from '@/lib/db/error'
import { storeUnavailable } from '@/lib/store/unavailable'
import { Refusal } from '@/lib/wire/refusal'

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
