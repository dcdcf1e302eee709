import type { Session } from '@/lib/db/types'
import type { Context } from '@/lib/inlay'
import { groupBy } from '@/lib/model/grouping'
import type { Affected } from '@/lib/read/cascade'
import type { HistoryTables } from '@/lib/store/tables/history'
import { refusal } from '@/lib/wire/refusal'
import type { SaveInfo, SaveObserver } from '@/lib/write/observer'
import type { Plan } from '@/lib/write/plan'
import { findEntries } from '../entries'
import { inStore } from '../in-store'
import { alreadyUndone } from '../obstacles'
import { conclude, settle, settlePending } from '../settle'
import type { Summary } from '../types'
import { carryOver } from './carry-over'
import { Ledger } from './ledger'
import { endingTies, enterTies, type NamedTie } from './link-capture'
import { RowCapture } from './row-capture'
import { subjectsOf } from './subjects'
import { insertEntry, insertReceipt, newEntryId } from './write-entry'

/** What one request wants of the save that it makes. */
export interface Errand {
  /** Under which the outcome is to be kept. */
  receipt?: Pick<HistoryTables['receipt'], 'id' | 'fingerprint'>
  /** Set once the save is committed, if it changed anything. */
  entry?: string
}

/** Keeps the history of one attempt at a save: it writes the entry before the commit, and confirms it after. */
export class Recorder implements SaveObserver {
  private readonly ledger: Ledger
  private rows: RowCapture[] = []
  private ties: NamedTie[] = []
  private batch = 0
  private session?: Session
  private id?: string

  constructor(
    private readonly context: Context,
    private readonly info: SaveInfo,
    private readonly errand: Errand = {},
  ) {
    this.ledger = new Ledger(context.inlay.limits)
  }

  async planned(plan: Plan, affected: Affected[]): Promise<void> {
    const { context } = plan
    this.session = context.session
    // Elsewhere only the rows can show what became of an unconfirmed save, and this one is about to change them.
    if (context.inlay.db.provider !== 'postgresql')
      await settlePending(context, new Set([...plan.rows, ...affected].map(({ entity }) => entity.name)))
    const subjects = await subjectsOf(plan, affected, this.ledger)
    this.rows = [...groupBy(subjects, ({ action, entity }) => `${action} ${entity.name}`).values()].flatMap(
      (group) =>
        group[0] ? [new RowCapture(context, this.ledger, group[0].entity, group[0].action, group)] : [],
    )
    for (const capture of this.rows) await capture.lookBefore()
    this.ties = await endingTies(plan, this.ledger)
  }

  async written(plan: Plan): Promise<void> {
    for (const capture of this.rows) await capture.lookAfter(this.batch)
    await enterTies(plan, this.ledger, this.batch++, this.ties)
  }

  private async entry(): Promise<HistoryTables['entry'] | undefined> {
    const { counts, losses, lines } = this.ledger
    if (counts.length === 0) return undefined
    const { user, inlay } = this.context
    const { kind, note, undoes = null } = this.info
    const summary: Summary = { userName: user.name || user.email, note, counts, kept: lines.length, losses }
    return {
      id: newEntryId(),
      scope: inlay.store.scope,
      at: Date.now(),
      userId: user.id,
      kind,
      state: 'pending',
      transactionId: (await this.session?.transactionId()) ?? null,
      undoes,
      summary: JSON.stringify(summary),
    }
  }

  async committing(result: unknown): Promise<void> {
    const { ledger, errand } = this
    const entry = await this.entry()
    if (!entry && !errand.receipt) return
    this.id = entry?.id
    const entities = ledger.counts.map(({ entity }) => entity)
    const writing = this.context.inlay.store.db.transaction().execute(async (db) => {
      if (entry && !(await insertEntry(db, entry, ledger.lines, entities)))
        throw refusal(409, 'undone', alreadyUndone)
      const outcome = { at: Date.now(), entryId: entry?.id ?? null, outcome: JSON.stringify({ result }) }
      if (errand.receipt && !(await insertReceipt(db, { ...errand.receipt, ...outcome })))
        throw refusal(
          409,
          'in_progress',
          'A request with this Idempotency-Key is still being saved. Try again.',
        )
    })
    await inStore(writing)
  }

  async committed(): Promise<void> {
    this.errand.entry = this.id
    if (!this.id) return
    const { store } = this.context.inlay
    await conclude(store, this.id, 'committed')
    await carryOver(
      store,
      this.id,
      this.ledger.lines.map(({ change }) => change),
    )
  }

  async failed(sure: boolean): Promise<void> {
    const { store } = this.context.inlay
    if (!this.id) return
    if (sure) await conclude(store, this.id, 'aborted')
    else await settle(this.context, await findEntries(store, 'id', [this.id]))
  }
}
