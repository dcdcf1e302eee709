import type { ServedInlay } from './inlay'

declare global {
  var runningInlay: ServedInlay | undefined
}

/** The command loads the project and the web app serves it. They share a process, but not a bundle. */
export function setRunning(inlay: ServedInlay): void {
  globalThis.runningInlay = inlay
}

export function running(): ServedInlay {
  if (!globalThis.runningInlay)
    throw new Error('No project is loaded. Start the server with the `inlay` command.')
  return globalThis.runningInlay
}
