import type { ReloadStatus } from '@/lib/model/wire/reload'

/** Tells open tabs of each reload. */
export class Reloads {
  status: ReloadStatus = { version: 0 }
  private readonly listeners = new Set<() => void>()

  /** Calls `listener` once, unless the function returned is called first. */
  onNext(listener: () => void): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  announce(status = this.status): void {
    this.status = status
    for (const listener of this.listeners) listener()
    this.listeners.clear()
  }
}
