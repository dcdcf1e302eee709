import type { Person } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import type { Inlay } from '@/lib/records/access/inlay'
import type { StoreDb } from '@/lib/storage/store/types'
import { findAccount } from '../list'
import { storedHash } from '../passwords'
import { throttled } from './throttle'
import type { ByPassword } from './types'

interface Attempt {
  email: string
  password: string
  address: string
}

/** Each sign-in clears away those that have expired, so no timer is needed. */
export async function dropExpired(db: StoreDb): Promise<void> {
  await db.deleteFrom('session').where('expiresAt', '<', new Date().toISOString()).execute()
}

export async function signInWithPassword(
  { store }: Inlay,
  method: ByPassword,
  attempt: Attempt,
): Promise<{ user: Person; cookies: string[] }> {
  const { db } = store
  const { email, password, address } = attempt
  const signedIn = await throttled(db, { email, address }, async () => {
    const user = await findAccount(store, email)
    const hash = user && (await storedHash(db, user.id))
    const made = await method.signIn(email, password)
    if (!made) return undefined
    // Checking a password takes a while. If it was changed meanwhile, this sign-in escaped the revocation.
    if (user && hash === (await storedHash(db, user.id))) return { user, cookies: made.cookies }
    await db.deleteFrom('session').where('token', '=', made.token).execute()
    return undefined
  })
  if (!signedIn) throw refusal(401, 'credentials', 'The email or the password is wrong.')
  await dropExpired(db)
  return signedIn
}

export async function endSession(db: StoreDb, id: string): Promise<void> {
  await db.deleteFrom('session').where('id', '=', id).execute()
}
