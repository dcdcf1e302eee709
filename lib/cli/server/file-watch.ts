import { statSync } from 'node:fs'

/** Notices changes by looking, which also works for a file that is replaced, not made yet, or on a shared disk. */
export class FileWatch {
  private seen = new Map<string, string>()
  private lookedAt = performance.timeOrigin

  /** Whether any differs from the last look. One that is new to the list counts if it was written since. */
  hasChanged(files: Iterable<string>): boolean {
    const [before, since] = [this.seen, this.lookedAt]
    this.seen = new Map()
    this.lookedAt = Date.now()
    let changed = false
    for (const file of new Set(files)) {
      const { stamp, writtenAt } = look(file)
      this.seen.set(file, stamp)
      changed ||= before.has(file) ? before.get(file) !== stamp : writtenAt > since
    }
    return changed || [...before].some(([file, stamp]) => !this.seen.has(file) && look(file).stamp !== stamp)
  }
}

function look(file: string): { stamp: string; writtenAt: number } {
  try {
    const found = statSync(file, { throwIfNoEntry: false })
    if (found?.isFile())
      return { stamp: `${found.mtimeMs} ${found.ctimeMs} ${found.size}`, writtenAt: found.ctimeMs }
  } catch {
    // What cannot be read is as good as absent.
  }
  return { stamp: '', writtenAt: 0 }
}
