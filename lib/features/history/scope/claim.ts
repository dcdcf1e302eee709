import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import type { Context } from '@/lib/records/access/context'
import type { DatabaseIdentity } from '@/lib/storage/introspect/identity'
import type { Store, StoreDb } from '@/lib/storage/store/types'
import { agreementWith } from './agreement'

/** A database as it is found at start-up. */
export interface Sighting {
  /** The name that it is reached by, which is also the scope of the first database to have it. */
  address: string
  identity: DatabaseIdentity
  /** The name may mean another database at the same time, as `localhost` does. */
  isAmbiguous: boolean
  isStoreShared: boolean
}

interface Known {
  scope: string
  identity: DatabaseIdentity
}

/** `copied` is for a whole folder, with the store in it. */
type Fate = 'copied' | 'moved' | 'replaced'

const overlap = (a: string[] = [], b: string[] = []): boolean => a.some((mark) => b.includes(mark))

export const isSame = (then: DatabaseIdentity, now: DatabaseIdentity): boolean =>
  overlap(then.marks, now.marks) && (now.commits ?? 0) >= (then.commits ?? 0)

async function knownAt({ db }: Store, address: string): Promise<Known[]> {
  const query = db.selectFrom('served_database').selectAll().where('address', '=', address)
  const rows = await query.orderBy('seenAt', 'desc').execute()
  return rows.map(({ scope, identity }) => ({ scope, identity: JSON.parse(identity) }))
}

export async function noteIdentity(db: StoreDb, scope: string, identity: DatabaseIdentity): Promise<void> {
  const row = { identity: JSON.stringify(identity), seenAt: Date.now() }
  await db.updateTable('served_database').set(row).where('scope', '=', scope).execute()
}

/** What has become of a database that had this address. Nothing, if it may still be in use beside this one. */
function fateOf(context: Context, then: DatabaseIdentity, sighting: Sighting): Fate | undefined {
  const { identity: now, isAmbiguous } = sighting
  const { provider } = context.inlay.db
  if (then.storeMarks && now.storeMarks && !overlap(then.storeMarks, now.storeMarks)) return 'copied'
  if (isAmbiguous && then.host !== now.host) return undefined
  if (then.place === now.place || overlap(then.marks, now.marks)) return 'replaced'
  return provider === 'sqlite' && !existsSync(then.place) ? 'moved' : undefined
}

/** Whether the rows show that this is the same data in a new home, as after a restore. */
async function continues(context: Context, scope: string, fate: Fate): Promise<boolean> {
  const { entries, confirming, contradicting, differing } = await agreementWith(context, scope)
  if (confirming > 0) return confirming >= contradicting
  if (contradicting > 0) return false
  if (differing > 0) return fate === 'copied'
  // On MySQL, altering a table is enough to change its mark.
  return entries === 0 || context.inlay.db.provider === 'mysql' || fate !== 'replaced'
}

/** A store of format 1 does not say whose its history is. Where there is doubt, the rows must not speak against it. */
async function mayInherit(
  context: Context,
  { address, isAmbiguous, isStoreShared }: Sighting,
): Promise<boolean> {
  if (!isAmbiguous || !isStoreShared) return true
  const { confirming, contradicting, differing } = await agreementWith(context, address)
  return confirming > 0 || contradicting + differing === 0
}

/** False if another server has just taken the name. A database that replaces another starts with its views. */
function register(
  store: Store,
  scope: string,
  { address, identity }: Sighting,
  replaced?: Known,
): Promise<boolean> {
  return store.db.transaction().execute(async (db) => {
    const { numInsertedOrUpdatedRows } = await db
      .insertInto('served_database')
      .values({ scope, address, identity: JSON.stringify(identity), seenAt: Date.now() })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirst()
    if (!numInsertedOrUpdatedRows) return false
    if (!replaced) return true
    // A file that was overwritten in place has passed its marks on.
    const marks = replaced.identity.marks.filter((mark) => !identity.marks.includes(mark))
    await noteIdentity(db, replaced.scope, { ...replaced.identity, marks })
    for (const view of await db
      .selectFrom('saved_view')
      .selectAll()
      .where('scope', '=', replaced.scope)
      .execute())
      await db
        .insertInto('saved_view')
        .values({ ...view, id: randomUUID(), scope })
        .execute()
    for (const pin of await db
      .selectFrom('pinned_entity')
      .selectAll()
      .where('scope', '=', replaced.scope)
      .execute())
      await db
        .insertInto('pinned_entity')
        .values({ ...pin, scope })
        .execute()
    return true
  })
}

/** The scope of this very database: the one that it had, or else a new one. */
export async function claimScope(context: Context, sighting: Sighting): Promise<string> {
  const { store } = context.inlay
  const { address, identity } = sighting
  const known = await knownAt(store, address)
  let own = known.find((other) => isSame(other.identity, identity))
  let replaced: Known | undefined
  for (const other of known) {
    const fate = own ? undefined : fateOf(context, other.identity, sighting)
    if (fate && (await continues(context, other.scope, fate))) own = other
    else if (fate === 'replaced') replaced ??= other
  }
  if (own) {
    await noteIdentity(store.db, own.scope, identity)
    return own.scope
  }
  const numbered = known.filter(({ scope }) => scope !== address).length
  const isFree = numbered === known.length && (await mayInherit(context, sighting))
  const scope = isFree ? address : `${address}#${numbered + 2}`
  return (await register(store, scope, sighting, replaced)) ? scope : claimScope(context, sighting)
}

/** The scope at the same address that has the latest history, as long as this one has none of its own. */
export async function scopeSetAside(store: Store, address: string): Promise<string | undefined> {
  const scopes = new Set([store.scope, ...(await knownAt(store, address)).map(({ scope }) => scope), address])
  for (const scope of scopes) {
    const query = store.db.selectFrom('entry').select('id').where('scope', '=', scope).limit(1)
    if (await query.executeTakeFirst()) return scope === store.scope ? undefined : scope
  }
  return undefined
}
