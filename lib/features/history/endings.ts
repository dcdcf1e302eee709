import { sql } from 'kysely'
import { append, chunks, groupBy } from '@/lib/model/collections/grouping'
import { inStore } from '@/lib/storage/store/in-store'
import type { Store } from '@/lib/storage/store/types'
import { indexedKey } from './kept-values'
import { rowId } from './net'
import { isLink, type KeptChange, type Named } from './types'

const keysAStatement = 900

type Keyed = Pick<Named, 'entity' | 'key'>

/** An entry in which a record gave up a key, or one took it, or both. */
export interface KeyTransfer {
  entry: string
  undoes: string | null
  released: boolean
  taken: boolean
  /** The key that the record which took it had before. */
  from?: string
}

/** Only spares reading a record's ordinary updates, of which there may be very many. */
const mayTakeKey = sql<boolean>`change.data like '%"after":{%'
  and replace(change.data, '"before":{"key":"' || place.key || '"', '') = change.data`

/** For each key, by `rowId`, oldest first. */
export async function transfersOf({ db, scope }: Store, rows: Keyed[]): Promise<Map<string, KeyTransfer[]>> {
  const transfers = new Map<string, KeyTransfer[]>()
  for (const [entity, group] of groupBy(rows, (row) => row.entity)) {
    const keys = new Map(group.map(({ key }) => [indexedKey(key), key]))
    for (const part of chunks([...keys.keys()], keysAStatement)) {
      const query = db
        .selectFrom('entry_place as place')
        .innerJoin('entry', 'entry.id', 'place.entryId')
        .leftJoin('entry_change as change', (join) =>
          join.onRef('change.entryId', '=', 'place.entryId').onRef('change.position', '=', 'place.position'),
        )
        .select(['place.key', 'place.entryId', 'place.ends', 'entry.undoes', 'change.data'])
        .where('place.scope', '=', scope)
        .where('place.entity', '=', entity)
        .where('place.key', 'in', part)
        .where('place.via', '=', '')
        .where((where) => where.or([where('place.ends', '=', 1), where.parens(mayTakeKey)]))
      const found = (await inStore(query.execute())).sort((a, b) => (a.entryId < b.entryId ? -1 : 1))
      for (const { key: indexed, entryId, ends, undoes, data } of found) {
        const key = keys.get(indexed) ?? indexed
        const change: KeptChange | null = JSON.parse(data ?? 'null')
        const row = change && !isLink(change) && change.entity === entity ? change : undefined
        const taken = row?.after?.key === key && row.before?.key !== key
        if (!taken && !ends) continue
        const last = transfers.get(rowId(entity, key))?.at(-1)
        const transfer = last?.entry === entryId ? last : { entry: entryId, undoes, released: false, taken }
        if (transfer !== last) append(transfers, rowId(entity, key), transfer)
        Object.assign(transfer, taken ? { taken, from: row.before?.key } : { released: true })
      }
    }
  }
  return transfers
}

/** The last transfer that stands. An undo that gives a key straight back to its record cancels the one before. */
export function lastTransfer(transfers: KeyTransfer[]): KeyTransfer | undefined {
  const standing: KeyTransfer[] = []
  for (const transfer of transfers) {
    const last = standing.at(-1)
    if (transfer.taken && last?.released && last.entry === transfer.undoes) standing.pop()
    else standing.push(transfer)
  }
  return standing.at(-1)
}

/**
 * For each key, by `rowId`, a bound on the ids of entries: a row that has the key now is not the record that
 * entries up to it speak of. It is the last entry in which a record gave up the key, or else lies just before
 * the one in which a record took it, since history does not see every delete.
 */
export async function endingsOf(store: Store, rows: Keyed[]): Promise<Map<string, string>> {
  const endings = new Map<string, string>()
  for (const [id, transfers] of await transfersOf(store, rows)) {
    const last = lastTransfer(transfers)
    if (last) endings.set(id, last.released ? last.entry : last.entry.slice(0, -1))
  }
  return endings
}
