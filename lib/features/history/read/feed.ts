import { findRelation } from '@/lib/model/entities/lookup'
import type { Entry, HistoryFilter, HistoryPage } from '@/lib/model/wire/history'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import { findByKey } from '@/lib/records/read/find'
import { entityNamed } from '@/lib/records/read/model'
import { inStore } from '@/lib/storage/store/in-store'
import { findEntries, isEntryId, parseEntry, type StoredEntry } from '../entries'
import { indexedKey, keptKey } from '../kept-values'
import { obstacleTo } from '../obstacles'
import { settle } from '../settle'
import { ownEntries } from './own-entries'
import { prepareChanges, presentChange } from './present-change'
import { Visibility } from './visibility'
import { visiblePart, type VisiblePart, type Window } from './visible-changes'

export const pageEntries = 20
const changesInFeed = 8
const changesInEntry = 100
/** How many pages' worth of entries one request looks through for those that the user may see. */
const mostRounds = 10

export const noSuchEntry = (): Refusal => refusal(404, 'not_found', 'There is no such entry in the history.')

/** Under a rule on rows, only a record that the user can open has a history. Otherwise a deleted one has too. */
async function checked(context: Context, filter: HistoryFilter): Promise<HistoryFilter> {
  if (`${filter.key}${filter.user}`.includes('\0'))
    throw refusal(422, 'invalid', 'A filter cannot hold a NUL character.')
  if (filter.key && !filter.entity) throw refusal(422, 'invalid', 'A key needs its entity.', ['key'])
  const entity = filter.entity ? entityNamed(context, filter.entity) : undefined
  if (!entity || !filter.key) return filter
  const row = await findByKey(context, entity, filter.key, entity.key).catch((error: unknown) => {
    if (entity.partial) throw error
  })
  return { ...filter, key: row ? keptKey(context, entity, row) : filter.key }
}

async function candidates(
  { inlay: { store } }: Context,
  { entity, key = '', user }: HistoryFilter,
  after: string | undefined,
  limit: number,
): Promise<StoredEntry[]> {
  const { db, scope } = store
  if (!entity) {
    let query = db.selectFrom('entry').selectAll().where('scope', '=', scope)
    if (user) query = query.where('userId', '=', user)
    if (after) query = query.where('id', '<', after)
    return (await inStore(query.orderBy('id', 'desc').limit(limit).execute())).map(parseEntry)
  }
  let query = db
    .selectFrom('entry_place as place')
    .select('place.entryId')
    .distinct()
    .where('place.scope', '=', scope)
    .where('place.entity', '=', entity)
    .where('place.key', '=', indexedKey(key))
  if (user)
    query = query.where((where) =>
      where(where.selectFrom('entry').select('userId').whereRef('id', '=', 'place.entryId'), '=', user),
    )
  if (after) query = query.where('place.entryId', '<', after)
  const ids = (await inStore(query.orderBy('place.entryId', 'desc').limit(limit).execute())).map(
    ({ entryId }) => entryId,
  )
  return (await findEntries(store, 'id', ids)).sort((a, b) => (a.id < b.id ? 1 : -1))
}

function passes(
  visibility: Visibility,
  entry: StoredEntry,
  part: VisiblePart,
  { entity, key }: HistoryFilter,
): boolean {
  if (entity && key) return part.total > 0 && visibility.shows({ entity, key }, entry.id)
  return part.counts.some((count) => {
    const owner = visibility.entity(count.entity)
    return (
      !entity ||
      count.entity === entity ||
      (owner && findRelation(owner, count.relation ?? '')?.target === entity)
    )
  })
}

async function present(
  context: Context,
  stored: StoredEntry[],
  filter: HistoryFilter,
  window: Window,
): Promise<Entry[]> {
  const visibility = new Visibility(context)
  const { entity, key } = filter
  let own = stored.map(({ id }) => id)
  if (entity && key) {
    await visibility.lookUp([{ entity, key }])
    if (visibility.exists({ entity, key })) own = await ownEntries(context.inlay.store, entity, key, own)
  }
  const shown: { entry: StoredEntry; part: VisiblePart }[] = []
  for (const entry of await settle(context, stored)) {
    if (!own.includes(entry.id)) continue
    const part = entry.state === 'pending' ? undefined : await visiblePart(visibility, entry, filter, window)
    if (part && passes(visibility, entry, part, filter)) shown.push({ entry, part })
  }
  await prepareChanges(
    visibility,
    shown.map(({ entry, part: { changes } }) => ({ entry, changes })),
  )
  const ids = shown.map(({ entry }) => entry.id)
  const undos = await settle(context, await findEntries(context.inlay.store, 'undoes', ids))
  const entries = shown.map(async ({ entry, part: { counts, changes, total } }): Promise<Entry> => {
    const { id, kind, note } = entry
    const undoneBy = undos.find(({ undoes, state }) => undoes === id && state === 'done')?.id
    return {
      id,
      at: new Date(entry.at).toISOString(),
      user: { id: entry.userId, name: entry.userName },
      kind,
      note,
      counts,
      changes: await Promise.all(changes.map((change) => presentChange(visibility, change, id))),
      more: Math.max(0, total - window.skip - changes.length),
      truncated: entry.losses.some(({ reason }) => reason === 'size') || undefined,
      uncertain: entry.state === 'uncertain' || undefined,
      undoes: entry.undoes ?? undefined,
      undoneBy,
      cannotUndo: obstacleTo(context, entry, !!undoneBy),
    }
  })
  return Promise.all(entries)
}

/** Entries that the user may see, newest first. */
export async function readHistory(
  context: Context,
  asked: HistoryFilter = {},
  { after, limit = pageEntries }: { after?: string; limit?: number } = {},
): Promise<HistoryPage> {
  if (after !== undefined && !isEntryId(after))
    throw refusal(422, 'invalid', '"after" takes the "next" of an earlier page.', ['after'])
  const filter = await checked(context, asked)
  const entries: Entry[] = []
  let next = after
  for (let round = 0; round < mostRounds && entries.length < limit; round++) {
    const found = await candidates(context, filter, next, limit + 1)
    const page = found.slice(0, limit)
    entries.push(...(await present(context, page, filter, { skip: 0, take: changesInFeed })))
    next = found.length > limit ? page.at(-1)?.id : undefined
    if (!next) break
  }
  return {
    entries: entries.slice(0, limit),
    next: (entries.length > limit ? entries[limit - 1]?.id : next) ?? null,
  }
}

/** One entry, with its changes from `skip` on. */
export async function readEntry(
  context: Context,
  id: string,
  asked: HistoryFilter = {},
  skip = 0,
): Promise<Entry> {
  const stored = await findEntries(context.inlay.store, 'id', isEntryId(id) ? [id] : [])
  const [entry] = await present(context, stored, await checked(context, asked), {
    skip,
    take: changesInEntry,
  })
  if (!entry) throw noSuchEntry()
  return entry
}
