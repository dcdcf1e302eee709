import type { Context } from '@/lib/inlay'
import type { Affected } from '@/lib/read/cascade'
import type { Plan } from './plan'

/** What a save is, for those who keep a record of it. */
export interface SaveInfo {
  kind: 'form' | 'bulk' | 'action' | 'import' | 'undo' | 'backfill'
  /** Such as the action's label. */
  note?: string
}

/** Follows one attempt at a save. Whatever it throws before the commit rolls the save back. */
export interface SaveObserver {
  /** A plan has passed its checks, and none of it is written yet. A long save has several. */
  planned?(plan: Plan, affected: Affected[]): Promise<void>
  written?(plan: Plan): Promise<void>
  /** The last thing before the commit. */
  committing?(): Promise<void>
  committed?(): Promise<void>
  /** `sure` is false if the commit itself failed, when it may yet have taken effect. */
  failed?(sure: boolean): Promise<void>
}

export type Observe = (context: Context, info: SaveInfo) => SaveObserver
