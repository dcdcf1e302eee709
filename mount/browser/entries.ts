/** What the router keeps in each entry of the browser's history. */
interface Entry {
  id: string
  /** Entries that share it differ only in their address, as those of one list do. */
  stay: string
}

const positions = new Map<string, ScrollToOptions>()
let current: Entry | undefined

/** `crypto.randomUUID` is missing on plain HTTP. */
export const newId = (): string => Math.random().toString(36).slice(2)

const entryNow = (): Entry | undefined => history.state?.inlay

/** Call it before the page changes. */
export function rememberScroll(): void {
  if (current) positions.set(current.id, { left: scrollX, top: scrollY })
}

/** Marks the entry that the browser is at, or with `url` one that it adds or replaces. */
export function markEntry(stay: string, url?: string, { push }: { push?: boolean } = {}): void {
  current = { id: newId(), stay }
  history[push ? 'pushState' : 'replaceState']({ inlay: current }, '', url)
}

/** After Back or Forward: the entry's stay, and where the window was scrolled to when it was left. */
export function enterEntry(): { stay?: string; position?: ScrollToOptions } {
  current = entryNow()
  return { stay: current?.stay, position: current && positions.get(current.id) }
}

/** The browser would scroll before the screen has arrived. It is left to restore a document that loads afresh. */
export function takeOverScrolling(): void {
  const take = (): void => void (history.scrollRestoration = 'manual')
  addEventListener('pageshow', take)
  addEventListener('pagehide', () => (history.scrollRestoration = 'auto'))
  if (document.readyState === 'complete') take()
}
