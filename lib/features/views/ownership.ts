import { personId, type Person, type User } from '@/lib/model/wire/accounts'
import { localUser } from '@/lib/records/access/context'
import type { ViewTables } from '@/lib/storage/store/tables/views'

type Row = ViewTables['saved_view']

export const isLocal = (user: User): boolean => personId(user) === localUser.id

/** The host cannot be asked about someone who is away, so a view keeps its author as they were. */
export function authorColumns(user: User): Pick<Row, 'authorId' | 'hostAuthor'> {
  if (user.hosted) return { authorId: null, hostAuthor: JSON.stringify(user) }
  return { authorId: isLocal(user) ? null : user.id, hostAuthor: null }
}

/** With no accounts, nothing is private. */
export function privacyColumns(user: User, shared: boolean): Pick<Row, 'privateTo' | 'privateToHost'> {
  const owner = shared || isLocal(user) ? null : user.id
  return user.hosted ? { privateTo: null, privateToHost: owner } : { privateTo: owner, privateToHost: null }
}

export function authorOf(
  hostAuthor: string | null,
  account: Record<keyof Person, string | null>,
): User | undefined {
  if (hostAuthor) return JSON.parse(hostAuthor)
  const { id, name, email, role } = account
  return id && email && role ? { id, name: name ?? '', email, role, claims: {} } : undefined
}

export const isAuthor = (user: User, author: User | undefined): boolean =>
  !!author && personId(author) === personId(user)
