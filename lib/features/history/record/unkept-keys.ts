import { chunks, groupBy } from '@/lib/model/collections/grouping'
import type { Context } from '@/lib/records/access/context'
import type { Plan } from '@/lib/records/write/plan/plan'
import { inStore } from '@/lib/storage/store/in-store'
import type { StoreDb } from '@/lib/storage/store/types'
import { indexedKey, keptKey } from '../kept-values'
import { rowId } from '../net'
import { isLink } from '../types'
import type { Ledger } from './ledger'

const keysAStatement = 500

/** The place of no change. */
const nowhere = -1

/**
 * The keys that rows take or give up in a save which is too large to keep them. Unless these are marked, a new
 * record would inherit the history of the one that had its key before. A key with no history needs no mark.
 */
export class UnkeptKeys {
  private readonly keys = new Map<string, { entity: string; key: string }>()

  constructor(
    private readonly context: Context,
    private readonly ledger: Ledger,
  ) {}

  /** Call it once the plan is written, and entered in the ledger. */
  async note(plan: Plan): Promise<void> {
    if (!this.ledger.losses.some(({ reason }) => reason === 'size')) return
    const { db, scope } = this.context.inlay.store
    for (const [entity, rows] of groupBy(plan.rows, (row) => row.entity)) {
      const keys = rows.flatMap(({ before, current, deleted }) => {
        const [old, now] = [before, deleted ? undefined : (current ?? before)].map(
          (values) => values && indexedKey(keptKey(this.context, entity, values)),
        )
        return old === now ? [] : [old, now].filter((key) => key !== undefined)
      })
      for (const part of chunks(keys, keysAStatement)) {
        const query = db
          .selectFrom('entry_place')
          .select(['entity', 'key'])
          .distinct()
          .where('scope', '=', scope)
          .where('entity', '=', entity.name)
          .where('key', 'in', part)
        for (const place of await inStore(query.execute()))
          this.keys.set(rowId(place.entity, place.key), place)
      }
    }
  }

  async insert(db: StoreDb, entryId: string): Promise<void> {
    for (const { change } of this.keys.size > 0 ? this.ledger.lines : []) {
      if (isLink(change) || change.before?.key === change.after?.key) continue
      for (const side of [change.before, change.after])
        if (side) this.keys.delete(rowId(change.entity, indexedKey(side.key)))
    }
    const mark = { entryId, scope: this.context.inlay.store.scope, position: nowhere, via: '', ends: 1 }
    for (const part of chunks([...this.keys.values()], keysAStatement))
      await db
        .insertInto('entry_place')
        .values(part.map((place) => ({ ...place, ...mark })))
        .execute()
  }
}
