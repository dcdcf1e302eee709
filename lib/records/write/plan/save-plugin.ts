import type { SaveKind } from '@/lib/model/wire/history'
import type { Context } from '@/lib/records/access/context'
import type { Plan } from './plan'

/** What a save is, for those who take part in it. */
export interface SaveInfo {
  kind: SaveKind
  /** Such as the action's label. */
  note?: string
  /** The entry that an undo reverses. */
  undoes?: string
  /** It does all the work, and is then rolled back. */
  rehearse?: boolean
}

/** Follows one attempt at a save, in this order. Whatever it throws before the commit rolls the save back. */
export interface SaveHooks {
  /** The user may make the edits, and no rule has added to them yet. A long save has several plans. */
  authorised?(plan: Plan): Promise<void>
  /** A plan has passed its checks, and none of it is written yet. */
  planned?(plan: Plan): Promise<void>
  written?(plan: Plan): Promise<void>
  /** The last thing before the commit. `result` is what the save's work returned. */
  committing?(result: unknown): Promise<void>
  committed?(): Promise<void>
  /** `sure` is false if the commit itself failed, when it may yet have taken effect. */
  failed?(sure: boolean): Promise<void>
}

export type SavePlugin = (context: Context, info: SaveInfo) => SaveHooks

// Declared from here, since the folder that has `Plugins` lies below the one that has `Plan`.
declare module '@/lib/records/access/plugins' {
  interface Plugins {
    /** Each hook is called in the order of these. */
    saves: Record<string, SavePlugin>
  }
}
