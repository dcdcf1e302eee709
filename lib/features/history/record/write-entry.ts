import { randomBytes } from 'node:crypto'
import { chunks } from '@/lib/model/collections/grouping'
import type { HistoryTables } from '@/lib/storage/store/tables/history'
import type { Store, StoreDb } from '@/lib/storage/store/types'
import { indexedKey } from '../kept-values'
import { rowId } from '../net'
import type { KeptImage } from '../types'
import type { Ledger, Line } from './ledger'

const rowsAStatement = 500

let lastStamp = 0

/** Microseconds and then chance, so that ids sort by time and no two servers make the same one. */
export function newEntryId(): string {
  lastStamp = Math.max(lastStamp + 1, Date.now() * 1000)
  return lastStamp.toString(16).padStart(14, '0') + randomBytes(5).toString('hex')
}

function placeRows(
  scope: string,
  entryId: string,
  lines: Line[],
  entities: string[],
): HistoryTables['entry_place'][] {
  const feeds = new Set([
    ...entities,
    ...lines.flatMap(({ places }) =>
      places.filter(({ via }) => via.length === 0).map(({ entity }) => entity),
    ),
  ])
  const records = lines.flatMap(({ places }, position) => {
    const seen = new Set<string>()
    return places
      .filter(({ entity, key }) => seen.size < seen.add(rowId(entity, key)).size)
      .map(({ entity, key, via, ends }) => ({
        entryId,
        position,
        scope,
        entity,
        key: indexedKey(key),
        via: via.join(),
        ends: Number(!!ends),
      }))
  })
  return [
    ...records,
    ...[...feeds].map((entity) => ({ entryId, position: 0, scope, entity, key: '', via: '', ends: 0 })),
  ]
}

/** A long value is stored once: as a cell, if its wire form is the same text. */
function withoutRepeats({ originals = {}, image, ...line }: Line): Line {
  const cells = Object.entries(image?.before ?? {})
  const columnOf = (value: unknown): string | undefined =>
    cells.find(([, cell]) => cell?.slice(1) === value)?.[0]
  const found = Object.entries(originals).map(([name, value]) => ({ name, value, column: columnOf(value) }))
  const own = found.flatMap(({ name, value, column }) => (column === undefined ? [[name, value]] : []))
  const shared = found.flatMap(({ name, column }) => (column === undefined ? [] : [[name, column]]))
  return {
    ...line,
    originals: own.length > 0 ? Object.fromEntries(own) : undefined,
    image: image && shared.length > 0 ? { ...image, originals: Object.fromEntries(shared) } : image,
  }
}

/** False if another entry already undoes the same one. */
export async function insertEntry(
  db: StoreDb,
  entry: HistoryTables['entry'],
  ledger: Ledger,
): Promise<boolean> {
  const lines = ledger.isReversible ? ledger.lines.map(withoutRepeats) : ledger.lines
  const entities = ledger.counts.flatMap(({ entity, unmodelled }) => (unmodelled ? [] : entity))
  const inserted = await db
    .insertInto('entry')
    .values(entry)
    .onConflict((conflict) => conflict.column('undoes').doNothing())
    .executeTakeFirst()
  if (!inserted.numInsertedOrUpdatedRows) return false
  const changes = lines.map(({ change, originals }, position) => ({
    entryId: entry.id,
    position,
    data: JSON.stringify(change),
    originals: originals ? JSON.stringify(originals) : null,
  }))
  for (const rows of chunks(changes, rowsAStatement))
    await db.insertInto('entry_change').values(rows).execute()
  const images: (KeptImage | undefined)[] = ledger.isReversible
    ? [...lines.map(({ image }) => image), ...ledger.looseRows]
    : []
  const kept = images.flatMap((image, position) =>
    image ? { entryId: entry.id, position, data: JSON.stringify(image) } : [],
  )
  for (const rows of chunks(kept, rowsAStatement)) await db.insertInto('entry_image').values(rows).execute()
  for (const rows of chunks(placeRows(entry.scope, entry.id, lines, entities), rowsAStatement))
    await db.insertInto('entry_place').values(rows).execute()
  return true
}

/** False if the key is in use. */
export async function insertReceipt(db: Store['db'], receipt: HistoryTables['receipt']): Promise<boolean> {
  const inserted = await db
    .insertInto('receipt')
    .values(receipt)
    .onConflict((conflict) => conflict.column('id').doNothing())
    .executeTakeFirst()
  return !!inserted.numInsertedOrUpdatedRows
}
