import { pathBelow } from '@/lib/model/wire/path-below'

/**
 * Screens deal in addresses such as `/Order/7` and `/api/data/Order`. The path that Inlay is served under is put
 * on at the last moment, by whatever hands an address to the browser.
 */
let base = typeof document === 'undefined' ? '' : (document.documentElement.dataset.base ?? '')

/** For rendering on the server, which has no document to ask. */
export function setBasePath(path: string): void {
  base = path
}

export function withBase(address: string): string {
  if (!base || !address.startsWith('/')) return address
  // A host may redirect `/admin/` to `/admin`.
  return base + address.replace(/^\/(?=$|[?#])/, '')
}

/** Nothing, for a path that is not Inlay's. */
export const withoutBase = (path: string): string | undefined => pathBelow(base, path)

export const cookiePath = (): string => base || '/'
