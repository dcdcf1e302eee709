import { stillWanted } from '@/lib/features/files/claims'
import { groupBy } from '@/lib/model/collections/grouping'
import { own } from '@/lib/model/collections/own'
import type { CommitEvent, RowChange, SaveScope } from '@/lib/model/config/events'
import { listenersIn } from '@/lib/model/config/listeners'
import type { Preview } from '@/lib/model/wire/change'
import { refusal } from '@/lib/model/wire/refusal'
import { inSession, wholeOf } from '@/lib/records/access/context'
import { keyOf } from '@/lib/records/read/keys'
import type { Context } from '@/lib/server/inlay'
import type { Session } from '@/lib/storage/database/types'
import type { Ticket } from '@/lib/storage/files/folder'
import { authoriseAfter } from './checks/authorise'
import { checkPicks } from './checks/choices'
import { checkRollback } from './checks/rollback'
import { checkTallies } from './checks/row-counts'
import { checkTrees } from './checks/trees'
import { checkStoredDuplicates } from './checks/uniques'
import { validateRecords } from './checks/validators'
import { execute } from './execute/execute'
import { explainFailure } from './execute/failures'
import { runRule, saveScope } from './plan/config-code'
import { changeOf, fireAfter } from './plan/listeners'
import type { SaveObserver } from './plan/observer'
import { actionOf, Plan, type PlanOptions, type PlanRow } from './plan/plan'
import type { RetryState } from './plan/retry-state'
import { prepare, type Edit } from './prepare'
import { previewOf } from './preview'

/** The keys that the records, and the rows that had a `ref`, ended up with. */
export interface Saved {
  keys: string[]
  refs: Record<string, string>
  /** For each record, whether anything in it was written. */
  changed: boolean[]
}

/** One go at a save, inside its transaction. Long work applies its edits in several batches. */
export class Attempt {
  readonly context: Context
  readonly state: SaveScope['state'] = new Map()
  /** The uploads that the rows written so far refer to. */
  readonly uploads: Ticket[] = []
  /** What an undo could not put back as it was. */
  readonly warnings: string[] = []
  /** It has written to a table that cannot roll back. */
  isStored = false
  private readonly changes: RowChange[] = []
  private batches = 0

  constructor(
    outer: Context,
    session: Session,
    private readonly retry: RetryState,
    private readonly observer: SaveObserver,
    /** The save is one plan, and is meant to be stored. */
    private readonly isPlain: boolean,
  ) {
    this.context = inSession(outer, session)
  }

  async apply(edits: Edit[], options: PlanOptions = {}): Promise<Saved> {
    const batch = this.batches++
    const careful = this.retry.careful.has(batch)
    const plan = new Plan(this.context, this.state, options, this.retry)
    const prepared = await prepare(plan, edits)
    const { roots, cascade, moves, deeds, latePicks, tallies, uploads } = prepared
    if (careful) await checkStoredDuplicates(plan, moves)
    plan.throwIfRefused()
    const isFinal = await checkRollback(plan, prepared, this.isPlain && batch === 0)
    await this.observer.planned?.(plan, cascade)
    const warnings = await execute(plan, prepared, careful).catch((error: unknown) => {
      this.retry.careful.add(batch)
      return explainFailure(plan, error, careful)
    })
    this.isStored = isFinal
    this.warnings.push(...warnings)
    if (options.trust !== 'config') await authoriseAfter(plan, deeds)
    await checkTrees(plan)
    await checkPicks(plan, latePicks)
    await checkTallies(plan, tallies)
    await validateRecords(plan)
    plan.throwIfRefused()
    await fireAfter(plan)
    plan.throwIfRefused()
    await this.observer.written?.(plan)
    this.uploads.push(...stillWanted(plan, uploads))
    for (const row of plan.rows) if (actionOf(row) && this.isAwaited(row)) this.changes.push(changeOf(row))
    const key = ({ entity, current }: PlanRow): string => keyOf(plan.context, entity, current ?? {})
    const named = [...plan.refs].filter(([, row]) => !row.deleted)
    return {
      keys: roots.map(key),
      refs: Object.fromEntries(named.map(([ref, row]) => [ref, key(row)])),
      changed: roots.map((row) => !!actionOf(row)),
    }
  }

  /** What the edits would do. Nothing is written, so no sequence moves, and no CHECK or trigger has its say. */
  async preview(edits: Edit[], options: PlanOptions = {}): Promise<Preview> {
    const plan = new Plan(this.context, this.state, options, this.retry)
    const { moves, cascade } = await prepare(plan, edits)
    await checkStoredDuplicates(plan, moves)
    plan.throwIfRefused()
    return previewOf(plan, cascade)
  }

  /** Changes are kept only for listeners that will ask for them: an import may make a million. */
  private isAwaited({ entity }: PlanRow): boolean {
    return (
      this.context.inlay.listeners.get(entity.name)?.some((set) => set.beforeCommit ?? set.afterCommit) ??
      false
    )
  }

  /** Calls the listeners for all entities once, and each entity's own with its share of the changes. */
  async fireCommit(
    name: 'beforeCommit' | 'afterCommit',
    context: Context,
    failed?: (error: unknown) => void,
  ): Promise<void> {
    const { config } = context.inlay
    const shares = [...groupBy(this.changes, ({ entity }) => entity)].map(([entity, changes]) => ({
      on: own(config.entities, entity)?.on,
      changes,
    }))
    for (const { on, changes } of this.changes.length > 0
      ? [{ on: config.on, changes: this.changes }, ...shares]
      : []) {
      const event: CommitEvent = { ...saveScope(wholeOf(context), this.state), changes }
      for (const listener of listenersIn([on], name)) {
        const turn = runRule(context, () => listener(event)).then((outcome) => {
          if ('result' in outcome) return
          const { message, field } = outcome.rejection
          throw refusal(422, 'rejected', message, field ? ['values', field] : [])
        })
        await (failed ? turn.catch(failed) : turn)
      }
    }
  }
}
