import { inStore } from '@/lib/storage/store/in-store'
import type { Store } from '@/lib/storage/store/types'
import { lastTransfer, transfersOf } from '../endings'
import { indexedKey } from '../kept-values'
import { rowId } from '../net'

/**
 * Of the entries that show under a key, those of the record which has it now, and not of one that had it
 * earlier. A record that changed its key is followed back. `until` asks about the moment before that entry.
 */
export async function ownEntries(
  store: Store,
  entity: string,
  key: string,
  ids: string[],
  until?: string,
): Promise<string[]> {
  if (ids.length === 0) return []
  const transfers = (await transfersOf(store, [{ entity, key }])).get(rowId(entity, key)) ?? []
  const last = lastTransfer(transfers.filter(({ entry }) => !until || entry < until))
  if (!last) return ids
  const since = ids.filter((id) => id > last.entry || (id === last.entry && last.taken))
  const earlier = ids.filter((id) => id < last.entry)
  if (last.from === undefined || earlier.length === 0) return since
  const query = store.db
    .selectFrom('entry_place')
    .select('entryId')
    .distinct()
    .where('scope', '=', store.scope)
    .where('entity', '=', entity)
    .where('key', '=', indexedKey(last.from))
    .where('entryId', 'in', earlier)
  const carried = (await inStore(query.execute())).map(({ entryId }) => entryId)
  return [...since, ...(await ownEntries(store, entity, last.from, carried, last.entry))]
}
