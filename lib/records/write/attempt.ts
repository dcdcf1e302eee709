import { groupBy } from '@/lib/model/collections/grouping'
import { own } from '@/lib/model/collections/own'
import type { CommitEvent, RowChange } from '@/lib/model/config/events'
import { listenersIn } from '@/lib/model/config/listeners'
import type { Preview } from '@/lib/model/wire/change'
import { refusal } from '@/lib/model/wire/refusal'
import { inSession, wholeOf, type Context } from '@/lib/records/access/context'
import { keyOf } from '@/lib/records/read/keys'
import type { Session } from '@/lib/storage/database/types'
import { checkStoredDuplicates } from './checks/uniques'
import type { Edit } from './plan/build'
import { runRule, saveScope } from './plan/config-code'
import { changeOf } from './plan/listeners'
import { actionOf, Plan, type PlanOptions, type PlanRow, type Run } from './plan/plan'
import type { SaveHooks } from './plan/save-plugin'
import { previewOf } from './preview'
import { prepare, write } from './stages'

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
  private readonly changes: RowChange[] = []
  private batches = 0

  constructor(
    outer: Context,
    session: Session,
    readonly run: Run,
    private readonly hooks: SaveHooks,
  ) {
    this.context = inSession(outer, session)
  }

  async apply(edits: Edit[], options: PlanOptions = {}): Promise<Saved> {
    const plan = new Plan(this.context, this.run, options, this.batches++)
    await write(plan, edits, this.hooks)
    const roots = plan.roots.map(({ row }) => row)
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
    const plan = new Plan(this.context, this.run, options, this.batches)
    const { moves } = await prepare(plan, edits, this.hooks)
    await checkStoredDuplicates(plan, moves)
    plan.throwIfRefused()
    return previewOf(plan)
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
      const event: CommitEvent = { ...saveScope(wholeOf(context), this.run.state), changes }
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
