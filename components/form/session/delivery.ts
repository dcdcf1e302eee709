import { isTransient } from '@/components/api/failures'
import { newIdempotencyKey } from '@/components/api/idempotency-key'
import { request } from '@/components/api/request'
import type { Model } from '@/lib/model/entities/types'
import type { Preview, SavedRow } from '@/lib/model/wire/change'
import { Refusal, refusal } from '@/lib/model/wire/refusal'
import { toChange } from '../draft/change'
import { diffDraft, type RowDiff } from '../draft/diff'
import type { Sent } from '../draft/settle'
import type { FormState, Snapshot } from '../draft/types'

function send<T>(diff: RowDiff, query: string, headers?: Record<string, string>): Promise<T> {
  const { entity, key, state } = diff.row
  const body = toChange(diff)
  return state === 'new'
    ? request<T>(`/api/data/${entity}?${query}`, { body, headers })
    : request<T>(`/api/data/${entity}/${key}?${query}`, { method: 'PATCH', body, headers })
}

export const preview = (diff: RowDiff): Promise<Preview> => send(diff, 'dryRun=1')

const hasCode = (error: unknown, code: string): boolean =>
  error instanceof Refusal && error.errors[0]?.code === code

/** Whether the save may have been stored all the same. */
export const leavesDoubt = (error: Refusal): boolean =>
  error.status === 0 || error.status >= 500 || hasCode(error, 'in_progress')

export interface Delivered {
  sent: Sent
  reply: SavedRow
  /** What was stored is an earlier try, so whatever has changed since is still unsaved. */
  isEarlier: boolean
}

/**
 * Sends a form's saves so that none is stored twice. Every try goes under one `Idempotency-Key` until one is
 * known to be stored. If the server says that a different try was, repeating that one fetches its lost reply.
 */
export class Delivery {
  key = newIdempotencyKey()
  /** The form as it was at each try whose outcome is not known. */
  unanswered: Snapshot[] = []
  /** The last try failed in a way that repeating it will not mend. */
  hasFailedForGood = false

  restart(): void {
    this.key = newIdempotencyKey()
    this.unanswered = []
  }

  /** The form must be a copy, since it is kept. */
  async save({ model, draft, edits }: FormState, ask: string): Promise<Delivered> {
    const now = { edits, draft }
    const query = String(new URLSearchParams({ view: 'form', ask, refs: '1' }))
    const earlier = this.unanswered
    const isRepeat = earlier.some((other) => bodyOf(model, other) === bodyOf(model, now))
    if (!isRepeat) this.unanswered = [now, ...earlier]
    this.hasFailedForGood = false
    for (const tried of [now, ...earlier]) {
      const sent = { diff: diffDraft({ model, ...tried }), edits: tried.edits, lists: tried.draft.lists }
      try {
        const reply = await send<SavedRow>(sent.diff, query, { 'idempotency-key': this.key })
        this.restart()
        return { sent, reply, isEarlier: tried !== now }
      } catch (error) {
        this.hasFailedForGood = error instanceof Refusal && leavesDoubt(error) && !isTransient(error)
        if (hasCode(error, 'uncertain')) this.restart()
        else if (error instanceof Refusal && !leavesDoubt(error)) this.unanswered = earlier
        if (!hasCode(error, 'key_reused')) throw error
      }
    }
    this.restart()
    throw refusal(
      409,
      'stored_before',
      'An earlier save of this form was stored after all. Look at what is stored in another tab, since saving again may add its rows a second time.',
    )
  }
}

const bodyOf = (model: Model, snapshot: Snapshot): string =>
  JSON.stringify(toChange(diffDraft({ model, ...snapshot })))
