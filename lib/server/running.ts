import { AsyncLocalStorage } from 'node:async_hooks'
import type { ServedInlay } from './inlay'

declare global {
  var runningInlay: ServedInlay | undefined
  var inlayOfRequest: AsyncLocalStorage<ServedInlay> | undefined
}

/** The command loads the project and the web app serves it. They share a process, but not a bundle. */
export function setRunning(inlay: ServedInlay): void {
  globalThis.runningInlay = inlay
}

/** Within `work`, `running` gives this one, even after another has taken its place. */
export function whileRunning<T>(inlay: ServedInlay, work: () => T): T {
  return (globalThis.inlayOfRequest ??= new AsyncLocalStorage()).run(inlay, work)
}

export function running(): ServedInlay {
  const own = globalThis.inlayOfRequest?.getStore()
  if (own) return own
  if (!globalThis.runningInlay)
    throw new Error('No project is loaded. Start the server with the `inlay` command.')
  return globalThis.runningInlay
}
