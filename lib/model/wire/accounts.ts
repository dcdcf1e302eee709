import type { Value } from './values'

/** What the browser knows of its user. Claims stay on the server. */
export interface CurrentUser extends Omit<User, 'claims'> {
  /** May manage accounts. */
  admin: boolean
  /** There are no accounts, and so no sign-in. */
  local: boolean
  /** The host's page for signing out, if the config names one. */
  signOutUrl?: string
  /** Changes with the person and with their claims. */
  standing?: string
}

/** A page sends the `standing` that it was opened with, and is refused once another holds. */
export const standingHeader = 'inlay-standing'

export interface Account extends Person {
  hasPassword: boolean
  createdAt: string
  /** Sign-ins that have not expired. */
  sessions: number
  tokens: number
}

export interface AccountList {
  accounts: Account[]
  roles: { name: string; base: string }[]
}

export interface Token {
  id: string
  name: string
  createdAt: string
  usedAt: string | null
}

/** The only time that `secret` is told. */
export interface NewToken extends Token {
  secret: string
}

export const passwordLength = { min: 8, max: 128 }

export const signInPage = '/-/sign-in'
export const accountsPage = '/-/accounts'
export const profilePage = '/-/profile'

/** Where to go after signing in: `wanted` if it is a page of this site, else the home page. */
export function returnPath(wanted: unknown): string {
  const base = 'http://inlay.invalid'
  if (typeof wanted !== 'string' || !wanted.startsWith('/')) return '/'
  try {
    const { origin, pathname, search } = new URL(wanted, base)
    const elsewhere = origin !== base || pathname.startsWith('//')
    return elsewhere || pathname === signInPage || pathname.startsWith('/api/') ? '/' : pathname + search
  } catch {
    return '/'
  }
}

export function signInAddress(wanted?: string, error?: string): string {
  const next = returnPath(wanted)
  const query = new URLSearchParams({ ...(next !== '/' && { next }), ...(error && { error }) })
  return query.size > 0 ? `${signInPage}?${query}` : signInPage
}

export interface Person {
  id: string
  email: string
  name: string
  role: string
}

/** Add to this, in `declare module 'inlay-admin'`, to give `user.claims` its names and types. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface can be added to from outside.
export interface Claims {}

export interface User extends Person {
  /** What `signIn.user` gave. An account of Inlay's own has none. */
  claims: [keyof Claims] extends [never] ? Record<string, Value> : Claims
  /** They come from `signIn.user`, and `id` is the host's. */
  hosted?: true
}

/** What history, drafts and uploads know someone by. No account's id has a colon, so the host's never meet them. */
export const personId = ({ id, hosted }: Pick<User, 'id' | 'hosted'>): string => (hosted ? `host:${id}` : id)
