import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity, findRelation } from '@/lib/model/entities/lookup'
import type { EntryCount, HistoryFilter } from '@/lib/model/wire/history'
import type { Context } from '@/lib/records/access/context'
import { inStore } from '@/lib/storage/store/in-store'
import { readChanges, type PlacedChange, type StoredEntry } from '../entries'
import { indexedKey } from '../kept-values'
import type { KeptChange } from '../types'
import { countedAs, isVisible, subjectsOf } from './present-change'
import type { Visibility } from './visibility'

export interface Window {
  skip: number
  take: number
}

export interface VisiblePart {
  counts: EntryCount[]
  /** Those in the window. */
  changes: KeptChange[]
  /** How many of the kept changes pass the filter. */
  total: number
}

/** Whether no right or change of schema can hide any of the changes that a count stands for. */
function isOpen(
  { model, inlay, rights }: Context,
  { entity: name, action, relation, unmodelled }: EntryCount,
): boolean {
  if (unmodelled) return !rights.limited
  const entity = findEntity(model, name)
  if (!entity || entity.partial) return false
  if (relation) {
    const target = findEntity(model, findRelation(entity, relation)?.target ?? '')
    return !!target && !target.partial
  }
  return (
    (action !== 'update' && action !== 'reveal') ||
    entity.fields.length === findEntity(inlay.model, name)?.fields.length
  )
}

/** The positions of an entry's changes that show on a record, through relations that the user may read. */
async function positionsOn(
  visibility: Visibility,
  entry: string,
  entity: string,
  key: string,
): Promise<number[]> {
  const { db, scope } = visibility.context.inlay.store
  const query = db
    .selectFrom('entry_place')
    .select(['position', 'via'])
    .where('scope', '=', scope)
    .where('entity', '=', entity)
    .where('key', '=', indexedKey(key))
    .where('entryId', '=', entry)
    .where('position', '>=', 0)
    .orderBy('position')
  const hops = (via: string): string[][] => (via ? via.split(',').map((hop) => hop.split('.')) : [])
  return (await inStore(query.execute()))
    .filter(({ via }) =>
      hops(via).every(([owner = '', relation = '']) => visibility.hasRelation(owner, relation)),
    )
    .map(({ position }) => position)
}

function countsOf(context: Context, entry: StoredEntry, visible: PlacedChange[]): EntryCount[] {
  const idOf = ({ action, entity, relation, soft }: Omit<EntryCount, 'count'>): string =>
    [action, entity, relation, soft].join()
  const groups = groupBy(visible, ({ change }) => idOf(countedAs(change)))
  return entry.counts
    .map((count) =>
      isOpen(context, count) ? count : { ...count, count: groups.get(idOf(count))?.length ?? 0 },
    )
    .filter(({ count }) => count > 0)
}

/** What of an entry the user may see. Where nothing can be hidden, only the window is read. */
export async function visiblePart(
  visibility: Visibility,
  entry: StoredEntry,
  { entity, key }: HistoryFilter,
  { skip, take }: Window,
): Promise<VisiblePart> {
  const { context } = visibility
  const { store } = context.inlay
  const positions = entity && key ? await positionsOn(visibility, entry.id, entity, key) : undefined
  const changesOf = (placed: PlacedChange[]): KeptChange[] => placed.map(({ change }) => change)
  if (entry.counts.every((count) => isOpen(context, count))) {
    const range = positions ? { positions: positions.slice(skip, skip + take) } : { skip, take }
    const changes = changesOf(await readChanges(store, entry.id, range))
    return { counts: entry.counts, changes, total: positions?.length ?? entry.kept }
  }
  if (!entry.counts.some((count) => visibility.entity(count.entity)))
    return { counts: [], changes: [], total: 0 }
  const all = await readChanges(store, entry.id)
  await visibility.lookUp(
    changesOf(all)
      .flatMap(subjectsOf)
      .filter((row) => visibility.entity(row.entity)?.partial),
  )
  const visible = all.filter(({ change }) => isVisible(visibility, change, entry.id))
  const wanted = positions && new Set(positions)
  const passing = visible.filter(({ position }) => !wanted || wanted.has(position))
  return {
    counts: countsOf(context, entry, visible),
    changes: changesOf(passing.slice(skip, skip + take)),
    total: passing.length,
  }
}
