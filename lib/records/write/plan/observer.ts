import type { SaveKind } from '@/lib/model/wire/history'
import type { Cascade } from '@/lib/records/cascade/types'
import type { Context } from '@/lib/server/inlay'
import type { Plan } from './plan'

/** What a save is, for those who keep a record of it. */
export interface SaveInfo {
  kind: SaveKind
  /** Such as the action's label. */
  note?: string
  /** The entry that an undo reverses. */
  undoes?: string
}

/** Follows one attempt at a save. Whatever it throws before the commit rolls the save back. */
export interface SaveObserver {
  /** A plan has passed its checks, and none of it is written yet. A long save has several. */
  planned?(plan: Plan, cascade: Cascade): Promise<void>
  written?(plan: Plan): Promise<void>
  /** The last thing before the commit. `result` is what the save's work returned. */
  committing?(result: unknown): Promise<void>
  committed?(): Promise<void>
  /** `sure` is false if the commit itself failed, when it may yet have taken effect. */
  failed?(sure: boolean): Promise<void>
}

export type Observe = (context: Context, info: SaveInfo) => SaveObserver
