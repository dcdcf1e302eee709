export interface CurrentUser extends User {
  /** May manage accounts. */
  admin: boolean
  /** There are no accounts, and so no sign-in. */
  local: boolean
}

export interface Account extends User {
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

export interface User {
  id: string
  email: string
  name: string
  role: string
}
