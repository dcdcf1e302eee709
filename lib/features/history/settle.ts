import { contextWith, inSession, type Context } from '@/lib/records/access/context'
import { allRights } from '@/lib/records/access/rights'
import { inStore } from '@/lib/storage/store/in-store'
import type { Store } from '@/lib/storage/store/types'
import { findEntries, readChanges, type StoredEntry } from './entries'
import { verdictOfRows, type Verdict } from './evidence'

/** The save's own server knows for certain, so its word replaces an `uncertain` from another. */
export async function conclude({ db }: Store, id: string, verdict: Verdict): Promise<void> {
  const open = ['pending', 'uncertain'] as const
  await inStore<unknown>(
    verdict === 'aborted'
      ? db.deleteFrom('entry').where('id', '=', id).where('state', 'in', open).execute()
      : db
          .updateTable('entry')
          .set({ state: verdict === 'committed' ? 'done' : 'uncertain' })
          .where('id', '=', id)
          .where('state', 'in', open)
          .execute(),
  )
}

async function verdictOn(context: Context, entry: StoredEntry): Promise<Verdict | 'running'> {
  const { inlay, user, session } = context
  if (entry.transactionId !== null) {
    const status = await inlay.db.transactionStatus(entry.transactionId)
    // Later saves do not wait for such an entry, so by now its rows prove nothing.
    return status ?? 'unknown'
  }
  const changes = (await readChanges(inlay.store, entry.id)).map(({ change }) => change)
  const whole = contextWith(inlay, user, allRights, session)
  return session === inlay.db
    ? inlay.db.transaction((inner) => verdictOfRows(inSession(whole, inner), changes))
    : verdictOfRows(whole, changes)
}

/**
 * Finds out what became of unconfirmed entries, and gives back those that stand, with their new state. One
 * whose transaction is still running stays `pending`.
 */
export async function settle(context: Context, entries: StoredEntry[]): Promise<StoredEntry[]> {
  const { store, model } = context.inlay
  const standing: StoredEntry[] = []
  for (const entry of entries) {
    // A read-only connection can take no locks.
    const isOpen = entry.state === 'pending' && (!model.readOnly || entry.transactionId !== null)
    const verdict = isOpen ? await verdictOn(context, entry) : 'running'
    if (verdict === 'running') standing.push(entry)
    else {
      await conclude(store, entry.id, verdict)
      standing.push(...(await findEntries(store, 'id', [entry.id])))
    }
  }
  return standing
}

/** Given entities, it settles only the entries whose evidence a write to those could destroy. */
export async function settlePending(context: Context, entities?: Set<string>): Promise<void> {
  const pending = await findEntries(context.inlay.store, 'state', ['pending'])
  await settle(
    context,
    pending.filter(({ counts }) => !entities || counts.some(({ entity }) => entities.has(entity))),
  )
}
