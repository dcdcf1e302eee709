import { withBase, withoutBase } from './base-path'

/** Fired at the window, since the history API tells nobody of its own calls. */
export const addressShown = 'inlay:address'

export const currentPath = (): string => withoutBase(location.pathname) ?? location.pathname

/** Changes the address and keeps the screen, with no render on the server. */
export function showAddress(address: string, { replace }: { replace?: boolean } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', withBase(address))
  dispatchEvent(new Event(addressShown))
}
