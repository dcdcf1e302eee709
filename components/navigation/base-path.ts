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
export function withoutBase(path: string): string | undefined {
  if (path === base) return '/'
  return path.startsWith(`${base}/`) ? path.slice(base.length) : undefined
}

export const cookiePath = (): string => base || '/'
