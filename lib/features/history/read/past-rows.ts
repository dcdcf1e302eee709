import { append, chunks, groupBy } from '@/lib/model/collections/grouping'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { plainColumns, union } from '@/lib/records/read/find'
import { labelColumns } from '@/lib/records/read/labels'
import { inStore } from '@/lib/storage/store/in-store'
import { currentRows } from '../current-rows'
import { indexedKey, isDigest } from '../kept-values'
import { rowId } from '../net'
import { isLink, type KeptChange, type KeptRow, type Named, type Side } from '../types'

type Keyed = Pick<Named, 'entity' | 'key'>

/** A row at the time of an entry. */
export interface Moment extends Keyed {
  entry: string
}

type DatedChange = KeptRow & { entry: string }

const keysAStatement = 100
const changesAStatement = 5000

/** Of long text, only an excerpt is kept at hand, and of bytes nothing. */
export function keptValues(side: Side | undefined): Values {
  return Object.fromEntries(
    Object.entries(side?.values ?? {}).flatMap(([name, kept]) => {
      const value = isDigest(kept) ? kept.excerpt : kept
      return value === undefined ? [] : [[name, value]]
    }),
  )
}

function upTo<T>(items: T[], isLast: (item: T) => boolean): T[] {
  const at = items.findIndex(isLast)
  return at < 0 ? items : items.slice(0, at + 1)
}

/** Works out what rows held at the time of an entry, from their other entries and from what they hold now. */
export class PastRows {
  private readonly asked = new Set<string>()
  private readonly current = new Map<string, Values>()
  /** Newest first. */
  private readonly changes = new Map<string, DatedChange[]>()

  constructor(private readonly context: Context) {}

  async lookUp(rows: Keyed[]): Promise<void> {
    const { context, asked } = this
    const fresh = rows.filter(({ entity, key }) => asked.size < asked.add(rowId(entity, key)).size)
    const found = await currentRows(context, fresh, (entity) => ({
      select: union(plainColumns(entity), labelColumns(entity)),
    }))
    for (const [id, row] of found) this.current.set(id, row)
    for (const [entity, group] of groupBy(fresh, (row) => row.entity))
      for (const part of chunks(group, keysAStatement)) await this.readChanges(entity, part)
  }

  private async readChanges(entity: string, rows: Keyed[]): Promise<void> {
    const { db, scope } = this.context.inlay.store
    const keys = new Map(rows.map(({ key }) => [indexedKey(key), key]))
    const query = db
      .selectFrom('entry_place as place')
      .innerJoin('entry_change as change', (join) =>
        join.onRef('change.entryId', '=', 'place.entryId').onRef('change.position', '=', 'place.position'),
      )
      .select(['place.key', 'place.entryId', 'change.data'])
      .where('place.scope', '=', scope)
      .where('place.entity', '=', entity)
      .where('place.key', 'in', [...keys.keys()])
      .where('place.via', '=', '')
      .orderBy('place.entryId', 'desc')
      .orderBy('place.position', 'desc')
      .limit(changesAStatement)
    for (const { key: indexed, entryId, data } of await inStore(query.execute())) {
      const change: KeptChange = JSON.parse(data)
      const key = keys.get(indexed) ?? indexed
      if (isLink(change) || change.entity !== entity) continue
      if (change.before?.key === key || change.after?.key === key)
        append(this.changes, rowId(entity, key), { ...change, entry: entryId })
    }
  }

  /** The record as it is now, or as it last stood. */
  latest(row: Moment, survives: boolean): Values | undefined {
    if (survives) return this.current.get(rowId(row.entity, row.key))
    const since = (this.changes.get(rowId(row.entity, row.key)) ?? []).filter(
      ({ entry }) => entry >= row.entry,
    )
    const last = since.findLast(({ after }) => after?.key !== row.key) ?? since[0]
    return last && this.at({ ...row, entry: last.entry }, false)
  }

  /** As much as is known. `survives` says that the row which has the key now is the same record. */
  at({ entity, key, entry }: Moment, survives: boolean): Values {
    const changes = this.changes.get(rowId(entity, key)) ?? []
    const has = (side: Side | undefined): boolean => side?.key === key
    const isTransfer = ({ before, after }: KeptRow): boolean => !has(before) || !has(after)
    const own = changes.filter((change) => change.entry === entry)
    const later = own.some(({ after }) => !has(after))
      ? []
      : upTo(changes.filter((change) => change.entry > entry).reverse(), isTransfer)
    const earlier = upTo(
      changes.filter((change) => change.entry < entry),
      isTransfer,
    )
    const sides = (given: (Side | undefined)[]): Values[] => given.filter(has).map(keptValues)
    const bestFirst = [
      ...sides(own.flatMap(({ before, after }) => [after, before])),
      ...sides(later.map(({ before }) => before)),
      (survives && this.current.get(rowId(entity, key))) || {},
      ...sides(earlier.map(({ after }) => after)),
    ]
    return bestFirst.reduceRight((values, better) => Object.assign(values, better), {})
  }
}
