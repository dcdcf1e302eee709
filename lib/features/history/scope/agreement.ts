import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity } from '@/lib/model/entities/lookup'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { textColumns } from '@/lib/records/read/find'
import { hasSecretKey } from '@/lib/records/read/keys'
import { DbError } from '@/lib/storage/sql/error'
import { currentRows } from '../current-rows'
import { readChanges } from '../entries'
import { isStill } from '../kept-values'
import { rowId } from '../net'
import { subjectOf } from '../read/present-change'
import { isLink, type KeptRow, type Side } from '../types'

const mostEntries = 30
const changesOfEach = 5

/** How many of the rows that a scope's latest entries changed are in each state. */
export interface Agreement {
  entries: number
  /** As an entry left them. A deleted row is absent from any other database too, and so counts for nothing. */
  confirming: number
  /** As if the entry had never been made. */
  contradicting: number
  /** Neither: they were edited since, or are other rows. */
  differing: number
}

function judge(change: KeptRow, row: Values | undefined): Exclude<keyof Agreement, 'entries'> | undefined {
  const { before, after, incidental } = change
  if (!after || !row) return after || row ? 'contradicting' : undefined
  const holds = (side: Side): boolean[] =>
    Object.entries(side.values)
      .filter(([name]) => name in row && !incidental?.includes(name))
      .map(([name, kept]) => isStill(kept, row[name]))
  if (holds(after).length === 0) return undefined
  if (holds(after).every(Boolean)) return 'confirming'
  return before && holds(before).every(Boolean) ? 'contradicting' : 'differing'
}

/** Compares the database with the history that is kept under `scope`. */
export async function agreementWith(context: Context, scope: string): Promise<Agreement> {
  const { store } = context.inlay
  const entries = await store.db
    .selectFrom('entry')
    .select('id')
    .where('scope', '=', scope)
    .where('state', '=', 'done')
    .orderBy('id', 'desc')
    .limit(mostEntries)
    .execute()
  const latest = new Map<string, KeptRow>()
  for (const { id } of entries.toReversed())
    for (const { change } of await readChanges(store, id, { take: changesOfEach })) {
      if (isLink(change) || change.revealed) continue
      if (change.before) latest.delete(rowId(change.entity, change.before.key))
      latest.set(rowId(change.entity, subjectOf(change).key), change)
    }
  const agreement = { entries: entries.length, confirming: 0, contradicting: 0, differing: 0 }
  for (const [name, changes] of groupBy([...latest.values()], ({ entity }) => entity)) {
    const entity = findEntity(context.model, name)
    if (!entity) agreement.differing += changes.length
    if (!entity || hasSecretKey(entity)) continue
    const rows = await currentRows(context, changes.map(subjectOf), () => ({
      select: textColumns(entity),
    })).catch((error: unknown) => {
      if (!(error instanceof DbError) || error.kind === 'unavailable') throw error
    })
    for (const change of rows ? changes : []) {
      const state = judge(change, rows?.get(rowId(name, subjectOf(change).key)))
      if (state) agreement[state]++
    }
  }
  return agreement
}
