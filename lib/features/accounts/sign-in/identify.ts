import { localUser } from '@/lib/records/access/context'
import type { Store } from '@/lib/storage/store/types'
import { hasAccounts } from '../list'
import { tokenOwner, tokenPrefix } from '../tokens'
import { sessionTokenIn } from './session-cookie'
import type { Identity } from './visit'

export type Identify = (request: Request, origin: string) => Promise<Identity | undefined>

async function bySession({ db }: Store, token: string): Promise<Identity | undefined> {
  const row = await db
    .selectFrom('session')
    .innerJoin('account', 'account.id', 'session.userId')
    .select(['session.id as sessionId', 'expiresAt', 'account.id', 'email', 'name', 'role'])
    .where('token', '=', token)
    .executeTakeFirst()
  if (!row) return undefined
  const { sessionId, expiresAt, ...user } = row
  return Date.parse(expiresAt) > Date.now()
    ? { by: 'session', user: { ...user, claims: {} }, sessionId }
    : undefined
}

/**
 * Asks the store once for each request, and remembers no one: a revocation holds at once on every server.
 * Once sign-in is on it stays on, so that removing the last account opens no door.
 */
export function identifier(store: Store, signInIsOn: boolean): Identify {
  let required = signInIsOn
  return async ({ headers }, origin) => {
    if (!required && (await hasAccounts(store))) required = true
    if (!required) return { by: 'local', user: localUser }
    const bearer = /^Bearer +(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1]
    // A proxy in front may send a Bearer token of its own.
    if (bearer?.startsWith(tokenPrefix)) {
      const user = await tokenOwner(store, bearer)
      return user && { by: 'token', user: { ...user, claims: {} } }
    }
    const token = sessionTokenIn(store, origin, headers.get('cookie') ?? '')
    return token ? bySession(store, token) : undefined
  }
}
