import type { Values } from '@/lib/model/wire/values'
import { imageFrom } from '@/lib/storage/images/image'
import { inStore } from '@/lib/storage/store/in-store'
import type { HistoryTables } from '@/lib/storage/store/tables/history'
import type { Store } from '@/lib/storage/store/types'
import type { KeptChange, KeptImage, Summary } from './types'

export type StoredEntry = Omit<HistoryTables['entry'], 'summary'> & Summary

export function parseEntry({ summary, ...columns }: HistoryTables['entry']): StoredEntry {
  const parsed: Summary = JSON.parse(summary)
  return { ...columns, ...parsed }
}

export const isEntryId = (text: string): boolean => /^[0-9a-f]{24}$/.test(text)

export async function findEntries(
  { db, scope }: Store,
  column: 'id' | 'undoes' | 'state',
  wanted: string[],
): Promise<StoredEntry[]> {
  if (wanted.length === 0) return []
  const rows = await inStore(db.selectFrom('entry').selectAll().where(column, 'in', wanted).execute())
  return rows.filter((row) => row.scope === scope).map(parseEntry)
}

export interface PlacedChange {
  position: number
  change: KeptChange
}

/** An entry's changes in order: all, a range of them, or those at some positions. */
export async function readChanges(
  { db }: Store,
  id: string,
  { skip = 0, take, positions }: { skip?: number; take?: number; positions?: number[] } = {},
): Promise<PlacedChange[]> {
  if (positions?.length === 0) return []
  let query = db.selectFrom('entry_change').select(['position', 'data']).where('entryId', '=', id)
  if (positions) query = query.where('position', 'in', positions)
  if (take !== undefined) query = query.where('position', '>=', skip).limit(take)
  const rows = await inStore(query.orderBy('position').execute())
  return rows.map(({ position, data }) => ({ position, change: JSON.parse(data) }))
}

/** The old values that an entry's changes hold only digests of, by position. */
export async function readOriginals({ db }: Store, id: string): Promise<Map<number, Values>> {
  const query = db
    .selectFrom('entry_change')
    .select(['position', 'originals'])
    .where('entryId', '=', id)
    .where('originals', 'is not', null)
  const rows = await inStore(query.execute())
  return new Map(rows.map(({ position, originals }) => [position, JSON.parse(originals ?? '{}')]))
}

/** An entry's images by position. Those past its last change are of rows that are no records. */
export async function readImages({ db }: Store, id: string): Promise<Map<number, KeptImage>> {
  const query = db.selectFrom('entry_image').select(['position', 'data']).where('entryId', '=', id)
  return new Map(
    (await inStore(query.orderBy('position').execute())).map(({ position, data }) => {
      const kept: KeptImage = JSON.parse(data)
      const [before, after] = [kept.before, kept.after].map(
        (image) => image && imageFrom(Object.entries(image)),
      )
      return [position, { ...kept, before, after }]
    }),
  )
}
