import { groupBy } from '@/lib/model/collections/grouping'
import { getField } from '@/lib/model/entities/lookup'
import { personId } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import { isWritten, type Plan } from '@/lib/records/write/plan/plan'
import type { SaveHooks, SaveInfo, SavePlugin } from '@/lib/records/write/plan/save-plugin'
import { unknownEffects } from '@/lib/records/write/plan/side-effects'
import { reachesFurther } from '@/lib/storage/catalogue/triggers'
import type { Session } from '@/lib/storage/database/types'
import { inStore } from '@/lib/storage/store/in-store'
import type { HistoryTables } from '@/lib/storage/store/tables/history'
import { findEntries } from '../entries'
import { labelSourcesOf } from '../label-sources'
import { alreadyUndone, explainLoss, obstacleTo } from '../obstacles'
import { conclude, settle, settlePending } from '../settle'
import type { Loss, Summary } from '../types'
import { carryOver } from './carry-over'
import { Consent } from './consent'
import { ImageCapture } from './image-capture'
import { Ledger } from './ledger'
import { endingTies, enterTies, type NamedTie } from './link-capture'
import { RowCapture } from './row-capture'
import { subjectsOf, type Subject } from './subjects'
import { UnkeptKeys } from './unkept-keys'
import { insertEntry, insertReceipt, newEntryId } from './write-entry'

/** What one request wants of the save that it makes. */
export interface SaveRequest {
  /** Under which the outcome is to be kept. */
  receipt?: Pick<HistoryTables['receipt'], 'id' | 'fingerprint'>
  /** The save is to ask before it does more than it names. This says what has been agreed to. */
  ask?: string
  /** Set once the save is committed, if it changed anything. */
  entry?: string
  irreversible?: string
}

/** Whether or not the value turns out to differ, which would tell whether a guess at it was right. */
function secretsSet(subjects: Subject[]): Loss[] {
  return subjects.flatMap(({ entity, row, old }) =>
    Object.entries(old && !row?.deleted ? (row?.set ?? {}) : {})
      .filter(
        ([field, value]) =>
          row?.retyped?.includes(field) ||
          (getField(entity, field).secret && (value ?? old?.[field]) !== null),
      )
      .map(([field]): Loss => ({ reason: 'secret', entity: entity.name, field })),
  )
}

/** Keeps the history of one attempt at a save: it writes the entry before the commit, and confirms it after. */
class Recorder implements SaveHooks {
  private readonly ledger: Ledger
  private readonly unkeptKeys: UnkeptKeys
  private readonly consent?: Consent
  private readonly sideEffects = new Set<string>()
  private images?: ImageCapture
  private rows: RowCapture[] = []
  private ties: NamedTie[] = []
  private batch = 0
  private session?: Session
  private id?: string

  constructor(
    private readonly context: Context,
    private readonly info: SaveInfo,
    private readonly wanted: SaveRequest,
  ) {
    this.ledger = new Ledger(context.inlay.limits)
    this.unkeptKeys = new UnkeptKeys(context, this.ledger)
    this.consent = wanted.ask === undefined ? undefined : new Consent(wanted.ask)
  }

  async planned(plan: Plan): Promise<void> {
    const { context, tables, cascade } = plan
    const { ledger } = this
    this.session = context.session
    const entities = [...plan.rows, ...cascade.affected].flatMap(({ entity }) => entity?.name ?? [])
    // Elsewhere only the rows can show what became of an unconfirmed save, and this one is about to change them.
    if (context.inlay.db.provider !== 'postgresql') await settlePending(context, new Set(entities))
    const subjects = await subjectsOf(plan, cascade.affected, ledger)
    const images = (this.images = new ImageCapture(context, tables, ledger))
    await images.lookBefore(cascade, ({ entity, values }) => !!entity && !!plan.find(entity, values)?.stays)
    await images.enterRestored(plan.options.looseRows ?? [])
    this.rows = [...groupBy(subjects, ({ action, entity }) => `${action} ${entity.name}`).values()].flatMap(
      (group) =>
        group[0] ? [new RowCapture(context, ledger, images, group[0].entity, group[0].action, group)] : [],
    )
    for (const capture of this.rows) await capture.lookBefore()
    this.ties = await endingTies(plan, ledger)
    for (const effect of await unknownEffects(plan, reachesFurther)) this.sideEffects.add(effect)
    await this.consent?.note(plan)
    if (this.batch === 0) this.consent?.require(this.whyIrreversible(secretsSet(subjects)))
  }

  /** Only of a save that replaces something. Not being allowed to delete what one has just made is no loss. */
  private whyIrreversible(foreseen: Loss[] = []): string | undefined {
    const { context, ledger } = this
    if (ledger.counts.every(({ action }) => action === 'create' || action === 'link')) return undefined
    const [loss] = [...ledger.losses, ...foreseen]
    const counts = ledger.counts.filter(({ action }) => action === 'delete')
    return loss
      ? explainLoss(context, loss)
      : obstacleTo(context, { state: 'done', losses: [], counts }, false)
  }

  async written(plan: Plan): Promise<void> {
    await this.images?.lookAfter()
    for (const capture of this.rows) await capture.lookAfter(this.batch)
    await this.images?.tryUndo(!plan.rows.some(isWritten))
    await enterTies(plan, this.ledger, this.batch++, this.ties)
    await this.unkeptKeys.note(plan)
  }

  private async entry(): Promise<HistoryTables['entry'] | undefined> {
    const { counts, losses, lines } = this.ledger
    if (counts.length === 0) return undefined
    const { user, inlay } = this.context
    const { kind, note, undoes = null } = this.info
    const summary: Summary = { userName: user.name || user.email, note, counts, kept: lines.length, losses }
    summary.labelSources = labelSourcesOf(
      this.context,
      lines.map(({ change }) => change),
    )
    if (this.sideEffects.size > 0) summary.sideEffects = [...this.sideEffects]
    return {
      id: newEntryId(),
      scope: inlay.store.scope,
      at: Date.now(),
      userId: personId(user),
      kind,
      state: 'pending',
      transactionId: (await this.session?.transactionId()) ?? null,
      undoes,
      summary: JSON.stringify(summary),
    }
  }

  async committing(result: unknown): Promise<void> {
    const { ledger, wanted } = this
    this.consent?.require(this.whyIrreversible())
    const entry = await this.entry()
    if (!entry && !wanted.receipt) return
    this.id = entry?.id
    const writing = this.context.inlay.store.db.transaction().execute(async (db) => {
      if (entry && !(await insertEntry(db, entry, ledger))) throw refusal(409, 'undone', alreadyUndone)
      if (entry) await this.unkeptKeys.insert(db, entry.id)
      const outcome = { at: Date.now(), entryId: entry?.id ?? null, outcome: JSON.stringify({ result }) }
      if (wanted.receipt && !(await insertReceipt(db, { ...wanted.receipt, ...outcome })))
        throw refusal(
          409,
          'in_progress',
          'A request with this Idempotency-Key is still being saved. Try again.',
        )
    })
    await inStore(writing)
  }

  async committed(): Promise<void> {
    this.wanted.entry = this.id
    if (!this.id) return
    const { counts, losses } = this.ledger
    this.wanted.irreversible = obstacleTo(this.context, { state: 'done', counts, losses }, false)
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

export const historyPlugin =
  (wanted?: SaveRequest): SavePlugin =>
  (context, info) =>
    info.rehearse ? {} : new Recorder(context, info, wanted ?? {})
