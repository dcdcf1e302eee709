import { setTimeout as sleep } from 'node:timers/promises'
import { checkTrees } from '@/lib/behaviours/tree'
import type { Context } from '@/lib/inlay'
import type { Entity } from '@/lib/model/types'
import { keyOf } from '@/lib/read/keys'
import type { Preview } from '@/lib/wire/change'
import { checkPicks } from './choice-checks'
import { checkTallies } from './count-checks'
import { execute } from './execute'
import { explainFailure, isRetryable, UnclearFailure } from './failures'
import { Plan, type PlanRow } from './plan'
import { prepare, type Edit, type PlanOptions } from './prepare'
import { previewOf } from './preview'
import { checkStoredDuplicates } from './uniques'

const mostAttempts = 5

/** The keys that the records, and the rows that had a `ref`, ended up with. */
export interface Saved {
  keys: string[]
  refs: Record<string, string>
}

async function write(plan: Plan, edits: Edit[], options: PlanOptions, careful: boolean): Promise<Saved> {
  const { roots, moves, latePicks, tallies } = await prepare(plan, edits, options)
  if (careful) await checkStoredDuplicates(plan, moves)
  plan.throwIfRefused()
  await execute(plan, moves, careful).catch((error: unknown) => explainFailure(plan, error, careful))
  await checkTrees(plan)
  await checkPicks(plan, latePicks)
  await checkTallies(plan, tallies)
  plan.throwIfRefused()
  const key = ({ entity, current }: PlanRow): string => keyOf(plan.context, entity, current ?? {})
  const named = [...plan.refs].filter(([, row]) => !row.deleted)
  return { keys: roots.map(key), refs: Object.fromEntries(named.map(([ref, row]) => [ref, key(row)])) }
}

/**
 * The one way to write: plans the edits, checks them and stores them in one transaction, or throws a
 * `Refusal` and stores nothing.
 */
export async function saveAll(context: Context, edits: Edit[], options: PlanOptions = {}): Promise<Saved> {
  let careful = false
  for (let attempt = 1; ; attempt++) {
    try {
      return await context.inlay.db.transaction((db) =>
        write(new Plan({ ...context, db }), edits, options, careful),
      )
    } catch (error) {
      if (error instanceof UnclearFailure) careful = true
      else if (isRetryable(error) && attempt < mostAttempts) await sleep(Math.random() * 20 * 2 ** attempt)
      else throw error
    }
  }
}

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

class Previewed extends Error {
  constructor(readonly preview: Preview) {
    super()
  }
}

/** What the edits would do. Nothing is written, so no sequence moves, and no CHECK or trigger has its say. */
export async function preview(context: Context, edits: Edit[], options: PlanOptions = {}): Promise<Preview> {
  try {
    return await context.inlay.db.transaction(async (db) => {
      const plan = new Plan({ ...context, db })
      const { moves, affected } = await prepare(plan, edits, options)
      await checkStoredDuplicates(plan, moves)
      plan.throwIfRefused()
      // Thrown to roll back whatever a listener wrote.
      throw new Previewed(await previewOf(plan, affected))
    })
  } catch (error) {
    if (error instanceof Previewed) return error.preview
    throw error
  }
}
