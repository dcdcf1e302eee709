import { setImmediate as yieldToOthers } from 'node:timers/promises'
import { chunks } from '@/lib/model/collections/grouping'
import { own } from '@/lib/model/collections/own'
import { tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { BulkResult, DeleteMode, Progress, Selection } from '@/lib/model/wire/bulk'
import { Refusal, refusal } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { findMatching } from '@/lib/records/read/find'
import { keyOf, parseKeys } from '@/lib/records/read/keys'
import { labelColumns, linksOf } from '@/lib/records/read/labels'
import { readSelection } from '@/lib/records/read/selection'
import { actionEdits, startRun } from './actions'
import type { Attempt } from './attempt'
import { requireRollback } from './checks/rollback'
import { requireMark } from './plan/soft-deletes'
import { inSave, type SaveOptions } from './save'

export type BulkWork = { base?: Record<string, unknown>; count?: number } & (
  | { change: unknown }
  | { remove: true; children?: boolean; mode?: DeleteMode }
  | { restore: true }
  | { action: string; input?: Record<string, unknown> }
)

const batchRows = 1000
const mostNamed = 50

/** Says which record each problem is about, since the user sees no form to point at. */
async function naming(context: Context, entity: Entity, { status, errors }: Refusal): Promise<Refusal> {
  // Conflicts are settled all together, so none is left out.
  const shown = errors.filter(({ changed }, at) => changed ?? at < mostNamed)
  const keys = parseKeys(context, entity, [...new Set(shown.map(({ path }) => String(path[0])))])
  const rows = await findMatching(
    context,
    entity,
    entity.key,
    keys.map((key) => tupleOf(entity.key, key)),
    { select: labelColumns(entity) },
  )
  const labels = new Map((await linksOf(context, entity, rows)).map(({ key, label }) => [key, label]))
  return new Refusal(
    status,
    shown.map((problem) => {
      const label = labels.get(String(problem.path[0]))
      return label === undefined ? problem : { ...problem, message: `${label}: ${problem.message}` }
    }),
  )
}

interface Job {
  options: SaveOptions
  batchRows: number
  most?: number
  apply(attempt: Attempt, rows: Values[]): Promise<unknown>
}

async function jobFor(context: Context, entity: Entity, work: BulkWork): Promise<Job> {
  const { bulkRows, changeRows } = context.inlay.limits
  const mostRows = Math.max(bulkRows, changeRows)
  const seenAt = (key = ''): unknown => {
    const base = own(work.base, key)
    return base === undefined ? undefined : { base }
  }
  const named = (row: Values): { entity: Entity; key: string; path: string[]; seen: unknown } => {
    const key = keyOf(context, entity, row)
    return { entity, key, path: [key], seen: seenAt(key) }
  }
  if ('action' in work) {
    const run = await startRun(context, entity, work.action, work.input ?? {})
    return {
      options: { kind: 'action', note: run.action.label },
      batchRows,
      most: run.action.bulk ? undefined : 1,
      async apply(attempt, rows) {
        const edits = await actionEdits(attempt, entity, run, rows)
        return attempt.apply(
          edits.map((edit) => ({ ...edit, seen: seenAt(edit.key) })),
          { mostRows, trust: 'config' },
        )
      },
    }
  }
  const setsMark = 'restore' in work || ('remove' in work && work.mode === 'soft')
  const isUpdate = 'change' in work || (setsMark && requireMark(entity).guessed)
  const reason = entity.cannot[isUpdate ? 'update' : 'delete']
  if (reason) throw refusal(403, 'forbidden', reason)
  if (!('remove' in work)) {
    const edit = 'change' in work ? { change: work.change } : { restore: work.restore }
    return {
      options: { kind: 'bulk' },
      batchRows,
      apply: (attempt, rows) =>
        attempt.apply(
          rows.map((row) => ({ ...named(row), ...edit })),
          { mostRows },
        ),
    }
  }
  // Deletes are planned as one, since a selected record may block another, or take it along.
  return {
    options: { kind: 'bulk' },
    batchRows: bulkRows,
    apply: (attempt, rows) =>
      attempt.apply(
        rows.map((row) => ({ ...named(row), remove: true })),
        { mostRows, children: work.children, mode: work.mode },
      ),
  }
}

/** Edits, deletes, restores or runs an action on many records, all or nothing. */
export async function saveBulk(
  context: Context,
  entity: Entity,
  request: Selection & BulkWork,
  { report, rehearse }: { report?: (progress: Progress) => void; rehearse?: boolean } = {},
): Promise<BulkResult> {
  requireRollback(entity)
  const job = await jobFor(context, entity, request)
  const work = async (attempt: Attempt): Promise<BulkResult> => {
    const rows = await readSelection(attempt.context, entity, request, entity.key)
    if (rows.length > (job.most ?? Infinity))
      throw refusal(422, 'invalid', 'This action runs on one record at a time.')
    if (rows.length > (request.count ?? Infinity)) {
      const message = `${rows.length} records match by now, where you saw ${request.count}.`
      throw new Refusal(409, [{ path: [], code: 'conflict', message, theirs: rows.length }])
    }
    let done = 0
    for (const batch of chunks(rows, job.batchRows)) {
      report?.({ done, total: rows.length })
      // SQLite answers without leaving the event loop's turn, in which no progress would be sent.
      await yieldToOthers()
      await job.apply(attempt, batch)
      done += batch.length
    }
    return { count: done }
  }
  try {
    return await inSave(context, work, { ...job.options, rehearse })
  } catch (error) {
    throw error instanceof Refusal && !('keys' in request && request.keys.length === 1)
      ? await naming(context, entity, error)
      : error
  }
}
