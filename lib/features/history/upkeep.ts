import { contextWith, localUser } from '@/lib/records/access/context'
import type { Inlay } from '@/lib/records/access/inlay'
import { allRights } from '@/lib/records/access/rights'
import { logged } from '@/lib/storage/log'
import { dropOldReceipts } from './once'
import { settlePending } from './settle'

const interval = 3_600_000

/** Settles what a crash left open, now and every hour. Nothing waits for it: an entry is also settled when met. */
export function keepHistoryTidy(inlay: Inlay): NodeJS.Timeout {
  const tidy = (): void =>
    void settlePending(contextWith(inlay, localUser, allRights, inlay.db))
      .then(() => dropOldReceipts(inlay.store))
      .catch(logged('The upkeep of history failed'))
  tidy()
  return setInterval(tidy, interval).unref()
}
