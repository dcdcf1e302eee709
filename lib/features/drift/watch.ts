import type { Schema } from '@/lib/model/schema/types'
import type { Inlay } from '@/lib/records/access/inlay'
import type { Db } from '@/lib/storage/database/types'
import { survey, type Gap } from './survey'

/** So few gaps are asked about before every request. More are asked about only after a pause. */
const fewGaps = 10
const pause = 2000

export interface WatchedInlay extends Inlay {
  drift: DriftWatch
}

/** Knows what the database lacks. While it lacks nothing, no request pays for that. */
export class DriftWatch {
  /** The same array for as long as nothing changes. */
  gaps: Gap[] = []
  private surveying?: Promise<void>
  private rechecking?: Promise<void>
  private recheckedAt = 0

  constructor(
    private readonly db: Db,
    private readonly schema: Schema,
  ) {
    db.onDrift(() => void this.refresh().catch(() => undefined))
  }

  refresh(): Promise<void> {
    this.surveying ??= survey(this.db, this.schema)
      .then((gaps) => {
        if (JSON.stringify(gaps) !== JSON.stringify(this.gaps)) this.gaps = gaps
      })
      .finally(() => (this.surveying = undefined))
    return this.surveying
  }

  /** Waits for a survey that is under way. If that fails, what was known stands. */
  async settled(): Promise<void> {
    await this.surveying?.catch(() => undefined)
  }

  /** To be awaited before a request is served, so that a migration takes effect without a restart. */
  async ready(): Promise<void> {
    await this.settled()
    if (this.gaps.length === 0) return
    if (this.gaps.length > fewGaps && Date.now() < this.recheckedAt + pause) return
    this.rechecking ??= this.recheck()
      .catch(() => undefined)
      .finally(() => {
        this.rechecking = undefined
        this.recheckedAt = Date.now()
      })
    await this.rechecking
  }

  private async recheck(): Promise<void> {
    for (const { probe } of this.gaps) {
      if ((await this.db.inspector.has([probe])) !== 'no') return this.refresh()
    }
  }

  /**
   * Runs `work` once more if drift came to light while it ran, since it then began with a model that is out of
   * date. `mayRepeat` says whether that is safe.
   */
  async around<T>(work: () => Promise<T>, mayRepeat: (result: T) => boolean): Promise<T> {
    await this.ready()
    const known = this.gaps
    const result = await work()
    if (!mayRepeat(result)) return result
    await this.settled()
    return this.gaps === known ? result : work()
  }
}
