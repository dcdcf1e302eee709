import { createHmac } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { personId } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import { inStore } from '@/lib/storage/store/in-store'
import type { Store } from '@/lib/storage/store/types'
import { findEntries } from './entries'
import { sha256 } from './kept-values'
import { obstacleTo } from './obstacles'
import { historyPlugin, type SaveRequest } from './record/recorder'
import { settle } from './settle'

export interface Outcome<T> {
  result: T
  /** The id of the history entry, if anything changed. */
  entry?: string
  /** Why this user cannot undo the entry, if they cannot. */
  irreversible?: string
  /** The result is that of an earlier request. */
  replayed?: boolean
}

export interface Repeatable {
  key: string
  /** Everything that makes the request what it is. */
  parts: (string | Buffer)[]
}

type Receipt = NonNullable<SaveRequest['receipt']>

const keptFor = 7 * 24 * 3_600_000
const longestWait = 10_000

export async function dropOldReceipts({ db }: Store): Promise<void> {
  await inStore(
    db
      .deleteFrom('receipt')
      .where('at', '<', Date.now() - keptFor)
      .execute(),
  )
}

/** A body may hold a password. Without the key, which is not stored, no guess at it can be tested. */
function receiptFor({ inlay, user }: Context, { key, parts }: Repeatable): Receipt {
  const mac = createHmac('sha256', key)
  for (const part of parts) mac.update(`${part.length}:`).update(part)
  return {
    id: sha256(JSON.stringify([inlay.store.scope, personId(user), key])),
    fingerprint: mac.digest('base64url'),
  }
}

async function earlierOutcome<T>(context: Context, receipt: Receipt): Promise<Outcome<T> | undefined> {
  const { store } = context.inlay
  for (const deadline = Date.now() + longestWait; Date.now() < deadline; await sleep(25)) {
    const found = await inStore(
      store.db.selectFrom('receipt').selectAll().where('id', '=', receipt.id).executeTakeFirst(),
    )
    if (!found) return undefined
    const [entry] = await settle(
      context,
      await findEntries(store, 'id', found.entryId ? [found.entryId] : []),
    )
    if (found.entryId && !entry) return undefined
    if (entry?.state === 'pending') continue
    if (found.fingerprint !== receipt.fingerprint)
      throw refusal(422, 'key_reused', 'This Idempotency-Key was already used for a different request.')
    if (entry?.state === 'uncertain')
      throw refusal(
        409,
        'uncertain',
        'The server stopped while saving this, and cannot tell whether it was stored. Look at the record before you save it again.',
      )
    const { result }: { result: T } = JSON.parse(found.outcome)
    return {
      result,
      entry: entry?.id,
      irreversible: entry && obstacleTo(context, entry, false),
      replayed: true,
    }
  }
  throw refusal(409, 'in_progress', 'A request with this Idempotency-Key is still being saved. Try again.')
}

/**
 * Makes a save, unless the same user has made it before under the same key. `save` must call `inSave` once,
 * with the context that it is given, and return that result as it is.
 *
 * The key is claimed together with the entry, just before the commit, so a crash or a refusal leaves nothing to
 * release. Of two requests at once, the slower fails to claim it, rolls back, and takes the other's outcome.
 */
export async function saveOnce<T>(
  context: Context,
  request: Repeatable | undefined,
  save: (context: Context) => Promise<T>,
  ask?: string,
): Promise<Outcome<T>> {
  const receipt = request && receiptFor(context, request)
  const earlier = receipt && (await earlierOutcome<T>(context, receipt))
  if (earlier) return earlier
  const wanted: SaveRequest = { receipt, ask }
  try {
    const { inlay } = context
    const plugins = { ...inlay.plugins, saves: { ...inlay.plugins.saves, history: historyPlugin(wanted) } }
    const result = await save({ ...context, inlay: { ...inlay, plugins } })
    return { result, entry: wanted.entry, irreversible: wanted.irreversible }
  } catch (error) {
    // Whatever the refusal, its cause may be that the twin of this request has been stored meanwhile.
    const twin = receipt && (await earlierOutcome<T>(context, receipt))
    if (twin) return twin
    throw error
  }
}
