import { inStore } from '@/lib/storage/store/in-store'
import type { Store } from '@/lib/storage/store/types'
import { indexedKey } from '../kept-values'
import { isLink, type KeptChange, type Named } from '../types'

/** A secret cannot be compared, so only later entries can tell that a row's has been changed. */
export async function secretsChangedSince(
  { db, scope }: Store,
  { entity, key }: Named,
  entry: string,
): Promise<string[]> {
  const query = db
    .selectFrom('entry_place as place')
    .innerJoin('entry_change as later', (join) =>
      join.onRef('later.entryId', '=', 'place.entryId').onRef('later.position', '=', 'place.position'),
    )
    .select('later.data')
    .where('place.scope', '=', scope)
    .where('place.entity', '=', entity)
    .where('place.key', '=', indexedKey(key))
    .where('place.entryId', '>', entry)
    .where('place.via', '=', '')
  return (await inStore(query.execute())).flatMap(({ data }) => {
    const change: KeptChange = JSON.parse(data)
    return !isLink(change) && change.entity === entity ? (change.secrets ?? []) : []
  })
}
