import { chunks, groupBy } from '@/lib/model/grouping'
import type { Store } from '@/lib/store/types'
import { inStore } from './in-store'
import { indexedKey } from './kept-values'
import { rowId } from './net'

const keysAStatement = 900

/**
 * For each key, by `rowId`, the last entry in which a record gave it up and which has not been undone. A row
 * that has the key now is not the record that entries up to that one speak of.
 */
export async function endingsOf(
  { db, scope }: Store,
  rows: { entity: string; key: string }[],
): Promise<Map<string, string>> {
  const endings = new Map<string, string>()
  for (const [entity, group] of groupBy(rows, (row) => row.entity)) {
    const keys = new Map(group.map(({ key }) => [indexedKey(key), key]))
    for (const part of chunks([...keys.keys()], keysAStatement)) {
      const query = db
        .selectFrom('entry_place')
        .leftJoin('entry as undo', 'undo.undoes', 'entry_place.entryId')
        .select(['entry_place.key', 'entry_place.entryId'])
        .where('entry_place.scope', '=', scope)
        .where('entry_place.entity', '=', entity)
        .where('entry_place.key', 'in', part)
        .where('entry_place.ends', '=', 1)
        .where('undo.id', 'is', null)
      for (const { key, entryId } of await inStore(query.execute())) {
        const id = rowId(entity, keys.get(key) ?? key)
        if (entryId > (endings.get(id) ?? '')) endings.set(id, entryId)
      }
    }
  }
  return endings
}
