import { inStore } from '@/lib/storage/store/in-store'
import type { Store } from '@/lib/storage/store/types'
import { indexedKey } from '../kept-values'
import { isLink, type KeptChange } from '../types'

/** Each takes a statement, and keys rarely change many at a time. */
const mostCarried = 100
const mostPlaces = 2000

/** Makes a record's earlier entries show under the key that a save has given it. */
export async function carryOver({ db, scope }: Store, entry: string, changes: KeptChange[]): Promise<void> {
  const moves = changes.flatMap((change) => {
    if (isLink(change)) return []
    const { entity, before, after } = change
    return before && after && before.key !== after.key
      ? [{ entity, from: indexedKey(before.key), to: indexedKey(after.key) }]
      : []
  })
  // All are read before any is written, since rows may trade keys.
  const carried = []
  for (const { entity, from, to } of moves.slice(0, mostCarried)) {
    const places = db
      .selectFrom('entry_place')
      .selectAll()
      .where('scope', '=', scope)
      .where('entity', '=', entity)
      .where('entryId', '<', entry)
      .orderBy('entryId', 'desc')
      .limit(mostPlaces)
    const there = new Set(
      (await inStore(places.where('key', '=', to).execute())).map(({ entryId }) => entryId),
    )
    const earlier = await inStore(places.where('key', '=', from).execute())
    carried.push(
      earlier.filter(({ entryId }) => !there.has(entryId)).map((place) => ({ ...place, key: to, ends: 0 })),
    )
  }
  for (const places of carried.filter(({ length }) => length > 0))
    await inStore(db.insertInto('entry_place').values(places).execute())
}
