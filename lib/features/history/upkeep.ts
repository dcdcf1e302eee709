import { contextWith, localUser } from '@/lib/records/access/context'
import type { Inlay } from '@/lib/records/access/inlay'
import { allRights } from '@/lib/records/access/rights'
import { logged } from '@/lib/storage/log'
import { dropOldReceipts } from './once'
import { settlePending } from './settle'

const interval = 3_600_000

const tidiedAt = new WeakMap<Inlay['store'], number>()

/** Settles what a crash left open, at most once an hour, and never fails. An entry is also settled when met. */
export async function tidyIfDue(inlay: Inlay): Promise<void> {
  if (Date.now() - (tidiedAt.get(inlay.store) ?? 0) < interval) return
  tidiedAt.set(inlay.store, Date.now())
  await settlePending(contextWith(inlay, localUser, allRights, inlay.db))
    .then(() => dropOldReceipts(inlay.store))
    .catch(logged('The upkeep of history failed'))
}

export function keepHistoryTidy(inlay: Inlay): NodeJS.Timeout {
  void tidyIfDue(inlay)
  return setInterval(() => void tidyIfDue(inlay), interval / 12).unref()
}
