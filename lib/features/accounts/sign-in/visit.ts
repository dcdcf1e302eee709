import { AsyncLocalStorage } from 'node:async_hooks'
import { createHash } from 'node:crypto'
import type { Config } from '@/lib/model/config/types'
import type { CurrentUser, Person, User } from '@/lib/model/wire/accounts'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import { baseRoleOf } from '@/lib/records/access/permissions'

export type Identity =
  { by: 'local' | 'token' | 'host'; user: User } | { by: 'session'; user: User; sessionId: string }

/** What the gate has found out about a request before a route or a page sees it. */
export interface Visit {
  identity?: Identity
  origin: string
  /** What the gate took off the front of the request's address. */
  basePath: string
  address: string
}

declare global {
  var inlayVisits: AsyncLocalStorage<Visit> | undefined
}

// The gate and the web app may be bundled apart.
const visits = (globalThis.inlayVisits ??= new AsyncLocalStorage())

/** A visit is handed on inside the process, where no client can write one. */
export const inVisit = <T>(visit: Visit, work: () => T): T => visits.run(visit, work)

export function currentVisit(): Visit {
  const visit = visits.getStore()
  if (!visit) throw refusal(403, 'ungated', 'This request did not pass Inlay’s gate, so it is not answered.')
  return visit
}

/** The address of Inlay's home page, with no slash at its end. */
export const homeOf = ({ origin, basePath }: Visit): string => origin + basePath

export const signedOut = (): Refusal =>
  refusal(401, 'signedOut', 'You are not signed in. Sign in, or send a valid API token as a Bearer token.')

interface SignedIn {
  by: Identity['by']
  user: Person & Partial<Pick<User, 'claims'>>
}

/** Leaves out the role, since a role that is lowered is obeyed at once and selects no other rows. */
export function standingOf({ by, user }: SignedIn): string | undefined {
  if (by === 'local') return undefined
  const claims = Object.entries(user.claims ?? {}).toSorted(([a], [b]) => (a < b ? -1 : 1))
  const text = JSON.stringify([user.id, claims], (_key, value: unknown) =>
    typeof value === 'bigint' ? String(value) : value,
  )
  return createHash('sha256').update(text).digest('hex').slice(0, 16)
}

export const standingChanged = (): Refusal =>
  refusal(401, 'signedOut', 'Your sign-in has changed since this page was opened. Switch back, or reload it.')

export function currentUser(config: Config, { by, user }: SignedIn): CurrentUser {
  const { id, email, name, role } = user
  const admin = baseRoleOf(config, role) === 'admin'
  const host = by === 'host' ? { hosted: true as const, signOutUrl: config.signIn?.signOutUrl } : undefined
  return { id, email, name, role, admin, local: by === 'local', standing: standingOf({ by, user }), ...host }
}
