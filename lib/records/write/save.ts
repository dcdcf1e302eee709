import { setTimeout as sleep } from 'node:timers/promises'
import type { Entity } from '@/lib/model/entities/types'
import type { Preview } from '@/lib/model/wire/change'
import { Refusal, refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import { logError, logged } from '@/lib/storage/log'
import { Attempt, type Saved } from './attempt'
import { isRetryable } from './execute/failures'
import { hooksFor } from './hooks'
import type { Edit } from './plan/build'
import type { PlanOptions, Run } from './plan/plan'
import { RetryState, TryAgain } from './plan/retry-state'
import type { SaveInfo } from './plan/save-plugin'

export type SaveOptions = Partial<SaveInfo>

const mostDeadlocks = 6
const mostAttempts = 60

class Rehearsed extends Error {}

async function attempt<T>(
  context: Context,
  work: (attempt: Attempt) => Promise<T>,
  options: SaveOptions,
  retry: RetryState,
): Promise<T> {
  const { rehearse, kind = 'form' } = options
  const hooks = hooksFor(context, { ...options, kind })
  const isPlain = !rehearse && kind !== 'import' && kind !== 'bulk' && kind !== 'action'
  const run: Run = {
    state: new Map(),
    retry,
    kind,
    isRehearsal: !!rehearse,
    hashTurns: new Map(),
    isPlain,
    isTentative: !!rehearse || kind === 'import',
    isStored: false,
    warnings: [],
  }
  let done: { attempt: Attempt; result: T } | undefined
  try {
    await context.inlay.db.transaction(async (session) => {
      const current = new Attempt(context, session, run, hooks)
      const result = await work(current)
      await current.fireCommit('beforeCommit', current.context)
      await hooks.committing(result)
      done = { attempt: current, result }
      if (rehearse) throw new Rehearsed()
    })
  } catch (error) {
    if (error instanceof Rehearsed && done) return done.result
    await hooks.failed(!done)
    if (!run.isStored) throw error
    logError(error, 'A save failed after writing to a table that cannot roll back')
    throw refusal(
      500,
      'stored',
      'The change was stored, since its table cannot roll back, but is not in the history.',
    )
  }
  if (!done) throw new Error('A transaction ended before its work did')
  // The change is stored, so nothing that fails from here on may make it look otherwise.
  await hooks.committed()
  await done.attempt.fireCommit('afterCommit', context, logged('An afterCommit listener failed'))
  return done.result
}

/**
 * The one way to write: runs `work` in a transaction, in which it applies edits. Either all are stored, or a
 * `Refusal` is thrown and none is. `work` may run more than once, as after a deadlock.
 */
export async function inSave<T>(
  context: Context,
  work: (attempt: Attempt) => Promise<T>,
  options: SaveOptions = {},
): Promise<T> {
  const retry = new RetryState()
  let deadlocks = 0
  for (let count = 1; ; count++) {
    const clashes = retry.clashes.size
    try {
      return await attempt(context, work, options, retry)
    } catch (error) {
      const raced = error instanceof Refusal && retry.clashes.size > clashes && count < mostAttempts
      if (raced || (isRetryable(error) && ++deadlocks < mostDeadlocks))
        await sleep(Math.random() * 20 * 2 ** Math.min(count, 3))
      else if (!(error instanceof TryAgain)) throw error
    }
  }
}

export const saveAll = (
  context: Context,
  edits: Edit[],
  options: PlanOptions & SaveOptions = {},
): Promise<Saved> => inSave(context, (current) => current.apply(edits, options), options)

export async function save(
  context: Context,
  edit: { entity: Entity; key?: string; change: unknown },
): Promise<string> {
  const { keys } = await saveAll(context, [edit])
  return keys[0] ?? ''
}

export async function remove(
  context: Context,
  { entity, key, children }: { entity: Entity; key: string; children?: boolean },
): Promise<void> {
  await saveAll(context, [{ entity, key, remove: true }], { children })
}

export const preview = (context: Context, edits: Edit[], options: PlanOptions = {}): Promise<Preview> =>
  inSave(context, (current) => current.preview(edits, options), { rehearse: true })
