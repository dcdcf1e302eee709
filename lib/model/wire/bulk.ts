import type { Change } from './change'
import type { Problem } from './refusal'
import type { Values } from './values'

/** Records by their keys, or all that a list's query string (`q` and `where.*`) matches. */
export type Selection = { keys: string[] } | { query: string }

/** `soft` sets the deletion mark, even one that is only guessed. `permanent` removes a soft-deleted row for good. */
export const deleteModes = ['soft', 'permanent'] as const
export type DeleteMode = (typeof deleteModes)[number]

export type BulkWork =
  | { change: Change }
  | { remove: true; children?: boolean; mode?: DeleteMode }
  | { restore: true }
  | { action: string; input?: Values }

/** What the author of a bulk request saw. A record that is not here is not compared. */
export interface BulkBase {
  /** By key. A delete conflicts with any difference; other work, with one in a field that it writes, or in the version. */
  base?: Record<string, Values>
  /** It is a conflict if the selection has grown beyond this. */
  count?: number
}

/**
 * The body of `POST /api/bulk/{Entity}`. A problem's path starts with the key of its record, or with `input`.
 * With `?dryRun=1`, a `remove` answers with its `Impact`.
 */
export type BulkRequest = Selection & BulkBase & BulkWork

export interface BulkResult {
  count: number
  /** The history entry, if anything changed. */
  entry?: string
  /** Why this user cannot undo the entry, if they cannot. */
  irreversible?: string
}

export interface Progress {
  done: number
  /** Left out while it is not known. */
  total?: number
}

/** With `Accept: application/x-ndjson`, long work answers 200 at once, and then with one of these a line. */
export type ProgressLine<Result> =
  { progress: Progress } | { result: Result } | { status: number; errors: Problem[] }
