import type { Change } from '@/lib/model/wire/change'
import { Refusal } from '@/lib/model/wire/refusal'
import type { ImportReport } from '@/lib/model/wire/transfer'
import type { Attempt } from '@/lib/records/write/attempt'
import type { Edit } from '@/lib/records/write/plan/build'
import type { PlanOptions } from '@/lib/records/write/plan/plan'
import type { SheetRow } from '../files/source'
import { addValueFaults, changeOf } from './changes'
import { draftOf, wholeRow, type Draft, type Layout } from './draft'
import { cellProblem, exampleOf, placeProblem } from './explain'
import { Linker } from './linker'
import type { Ledger } from './problems'
import { deletedFault, findRecords } from './records'
import { Serials } from './serials'

export type Tally = Pick<ImportReport, 'created' | 'updated' | 'unchanged' | 'examples'>

/** A refusal may have left rows half written, so checking can only go on in a new transaction. */
export class Spoiled extends Error {}

interface Item {
  draft: Draft
  change: Change
}

const mostExamples = 50
/** Each round can refuse the rows that refer to those of the round before. */
const mostSiftings = 12
/** The file's size is the limit. */
const options: PlanOptions = { mostRows: Infinity }

/** One go through a file, in one transaction. It passes over the rows that the ledger has refused. */
export class Pass {
  readonly tally: Tally = { created: 0, updated: 0, unchanged: 0, examples: [] }
  readonly serials: Serials
  private readonly linkers: Linker[]
  /** The row that is about each record, by its key. */
  private readonly claims = new Map<string, number>()

  constructor(
    private readonly attempt: Attempt,
    private readonly layout: Layout,
    private readonly ledger: Ledger,
    private readonly rehearse: boolean,
  ) {
    this.linkers = layout.links.map((column) => new Linker(attempt.context, layout.entity, column))
    this.serials = new Serials(attempt.context, layout)
  }

  private itemOf(draft: Draft): Item | [] {
    const { layout, ledger, claims } = this
    const { record, number, faults } = draft
    const change = changeOf(layout, draft)
    const earlier = record && claims.get(record.key)
    const barred = change && layout.entity.cannot[record ? 'update' : 'create']
    if (earlier) faults.set(wholeRow, { code: 'unique', cause: `Row ${earlier} is about the same record.` })
    else if (record) claims.set(record.key, number)
    const deleted = deletedFault(layout, draft, !!change)
    if (deleted) faults.set(wholeRow, deleted)
    if (barred) faults.set(wholeRow, { code: 'forbidden', cause: barred })
    if (ledger.has(number)) return []
    if (faults.size > 0 && change) addValueFaults(layout, draft, change)
    for (const [at, fault] of faults)
      if (at === wholeRow || !faults.has(wholeRow)) ledger.add(cellProblem(layout, draft, at, fault))
    if (faults.size === 0 && !change) this.tally.unchanged++
    return faults.size === 0 && change ? { draft, change } : []
  }

  private edits(items: Item[]): Edit[] {
    return items.map(({ draft, change }) => ({
      entity: this.layout.entity,
      key: draft.record?.key,
      change,
      path: [draft.number],
    }))
  }

  /** Enters a refusal's problems at their rows. One that belongs to no row ends the import. */
  private enter(items: Item[], error: unknown): void {
    if (!(error instanceof Refusal) || error.status >= 500) throw error
    const drafts = new Map<unknown, Draft>(items.map(({ draft }) => [draft.number, draft]))
    for (const problem of error.errors) {
      const draft = drafts.get(problem.path[0])
      this.ledger.add(draft ? placeProblem(this.layout, draft, problem) : { ...problem, path: [] })
    }
  }

  /** Takes out the rows that can be refused without writing, which leaves the transaction sound. */
  private async sift(given: Item[]): Promise<Item[]> {
    let items = given
    for (let round = 0; round < mostSiftings && !this.ledger.isFull; round++) {
      try {
        await this.attempt.preview(this.edits(items), options)
        return items
      } catch (error) {
        this.enter(items, error)
        items = items.filter(({ draft }) => !this.ledger.has(draft.number))
      }
    }
    return []
  }

  private count({ draft, change }: Item, changed: boolean): void {
    const { tally } = this
    const outcome = !draft.record ? 'created' : changed ? 'updated' : 'unchanged'
    if (++tally[outcome] <= mostExamples && outcome !== 'unchanged')
      tally.examples.push(exampleOf(this.layout, draft, change))
  }

  async take(rows: SheetRow[]): Promise<void> {
    const { attempt, layout, ledger } = this
    const drafts = rows.map((row) => draftOf(layout, row))
    for (const linker of this.linkers) await linker.findStored(drafts)
    await findRecords(attempt.context, layout, drafts)
    for (const linker of this.linkers) await linker.link(drafts)
    const sound = drafts.flatMap((draft) => this.itemOf(draft))
    const items = ledger.isEmpty ? sound : await this.sift(sound)
    if (items.length === 0) return
    await this.serials.prepare(
      items.flatMap(({ draft, change }) => (draft.record ? [] : change)),
      !this.rehearse && ledger.isEmpty,
    )
    const { keys, changed } = await attempt.apply(this.edits(items), options).catch((error: unknown) => {
      this.enter(items, error)
      throw new Spoiled()
    })
    items.forEach((item, at) => {
      if (layout.matchBy.length > 0) this.claims.set(keys[at] ?? '', item.draft.number)
      this.count(item, !!changed[at])
    })
  }
}
