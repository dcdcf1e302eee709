import { createHash, createHmac, timingSafeEqual } from 'node:crypto'
import type { Store } from '@/lib/storage/store/types'

export const isSecure = (origin: string): boolean => origin.startsWith('https:')

/** Cookies ignore ports, so each store has a name of its own: two Inlays on one host keep theirs apart. */
export function cookiePrefix({ secrets }: Store): string {
  return `inlay-${createHash('sha256').update(`cookie ${secrets.signIn}`).digest('hex').slice(0, 8)}`
}

function sessionCookieName(store: Store, origin: string): string {
  return `${isSecure(origin) ? '__Secure-' : ''}${cookiePrefix(store)}.session_token`
}

export function clearedSessionCookie(store: Store, home: string): string {
  const { origin, pathname } = new URL(home)
  const attributes = `Max-Age=0; Path=${pathname}; HttpOnly; SameSite=Lax${isSecure(origin) ? '; Secure' : ''}`
  return `${sessionCookieName(store, origin)}=; ${attributes}`
}

/** Reads the signed cookie that better-auth sets. Its own check takes two queries, and loads all of it. */
export function sessionTokenIn(store: Store, origin: string, cookies = ''): string | undefined {
  const start = `${sessionCookieName(store, origin)}=`
  const cookie = cookies.split(/; */).find((pair) => pair.startsWith(start)) ?? start
  const [token = '', signature = ''] = cookie.slice(start.length).split('.')
  const expected = createHmac('sha256', store.secrets.signIn).update(token).digest('base64')
  const [given, wanted] = [Buffer.from(signature), Buffer.from(encodeURIComponent(expected))]
  return given.length === wanted.length && timingSafeEqual(given, wanted) ? token : undefined
}
