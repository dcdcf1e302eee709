import type { Config } from '@/lib/model/config/types'
import type { CurrentUser, User } from '@/lib/model/wire/accounts'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import { baseRoleOf } from '@/lib/records/access/permissions'

export type Identity =
  { by: 'local' | 'token'; user: User } | { by: 'session'; user: User; sessionId: string }

/** What the server has found out about a request before the web app sees it. */
export interface Visit {
  identity?: Identity
  origin: string
  address: string
}

/** The server replaces this header on every request, so no client can set it. */
export const visitHeader = 'x-inlay-visit'

export const encodeVisit = (visit: Visit): string => Buffer.from(JSON.stringify(visit)).toString('base64')

export function visitOf(headers: Pick<Headers, 'get'>): Visit {
  const text = headers.get(visitHeader)
  return text ? JSON.parse(Buffer.from(text, 'base64').toString()) : { origin: '', address: '' }
}

export const signedOut = (): Refusal =>
  refusal(401, 'signedOut', 'You are not signed in. Sign in, or send a valid API token as a Bearer token.')

export function currentUser(config: Config, { by, user }: Pick<Identity, 'by' | 'user'>): CurrentUser {
  return { ...user, admin: baseRoleOf(config, user.role) === 'admin', local: by === 'local' }
}
