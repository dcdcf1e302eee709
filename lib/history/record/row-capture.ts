import type { Context } from '@/lib/inlay'
import type { Entity } from '@/lib/model/types'
import { allColumns, plainColumns, union } from '@/lib/read/find'
import { hasSecretKey } from '@/lib/read/keys'
import { labelColumns } from '@/lib/read/labels'
import type { RowAction } from '@/lib/wire/history'
import type { Values } from '@/lib/wire/values'
import { isDigest, sizeOf } from '../kept-values'
import type { KeptRow } from '../types'
import type { Ledger, Line, Place } from './ledger'
import { placesAbove, placesNestedIn } from './owners'
import { describeRow } from './row-lines'
import { readableAtOnce, readAgain, snapshotsOf, type Snapshot } from './snapshots'
import type { Subject } from './subjects'

interface Sighting {
  snapshot: Snapshot
  places: Place[]
}

/** Looks at rows of one entity and action before and after they are written, and enters the difference. */
export class RowCapture {
  private readonly columns: string[]
  private readonly before = new Map<Subject, Sighting>()

  constructor(
    private readonly context: Context,
    private readonly ledger: Ledger,
    private readonly entity: Entity,
    private readonly action: RowAction,
    private readonly subjects: Subject[],
  ) {
    this.columns = action === 'update' ? union(subjects.flatMap(({ meant }) => meant)) : allColumns(entity)
  }

  private async sight(subjects: Subject[], rows: Values[]): Promise<Map<Subject, Sighting>> {
    const snapshots = await snapshotsOf(this.context, this.entity, rows, new Set(this.columns))
    const places = await placesAbove(this.context, this.entity, rows)
    return new Map(
      subjects.flatMap((subject, at) => {
        const snapshot = snapshots[at]
        return snapshot ? [[subject, { snapshot, places: places.get(at) ?? [] }]] : []
      }),
    )
  }

  async lookBefore(): Promise<void> {
    const stored = this.subjects.filter(({ old }) => old)
    const rows = stored.map(({ old }) => old ?? {})
    for (const [subject, sighting] of await this.sight(stored, rows)) this.before.set(subject, sighting)
  }

  /** Rows are read back, since a trigger or a column's type may have stored something other than was given. */
  async lookAfter(batch: number): Promise<void> {
    const { context, entity, action, ledger } = this
    if (action === 'delete') return this.subjects.forEach((subject) => this.enter(batch, subject))
    const select = union(plainColumns(entity), labelColumns(entity), this.columns)
    for (const part of readableAtOnce(entity, select, this.subjects)) {
      if (ledger.isFull) return
      const expected = part.map(({ row, old }) => row?.current ?? old ?? {})
      const found = await readAgain(context, entity, expected, select)
      const after = await this.sight(
        part,
        expected.map((values, at) => found[at] ?? values),
      )
      for (const subject of part) if (!ledger.isFull) this.enter(batch, subject, after.get(subject))
    }
  }

  private enter(batch: number, subject: Subject, after?: Sighting): void {
    const { entity, action, ledger } = this
    const before = this.before.get(subject)
    const described = describeRow(entity, before?.snapshot, after?.snapshot)
    if (!described) return ledger.count({ entity: entity.name, action }, -1)
    const change: KeptRow = { batch, ...described.row }
    if (action === 'update') {
      const incidental = Object.keys(change.before?.values ?? {}).filter(
        (name) => !subject.meant.includes(name),
      )
      if (incidental.length > 0) change.incidental = incidental
      for (const field of change.secrets ?? []) ledger.lose({ reason: 'secret', entity: entity.name, field })
    }
    if (hasSecretKey(entity)) ledger.lose({ reason: 'secret', entity: entity.name, field: entity.key[0] })
    // A deleted row was paid for when it was read.
    if (action !== 'delete') ledger.spend(sizeOfLine(change, described.originals))
    const own = (side: Snapshot | undefined, ends: boolean): Place[] =>
      side ? [{ entity: entity.name, key: side.key, via: [], ends }] : []
    const places = [
      ...own(before?.snapshot, before?.snapshot.key !== after?.snapshot.key),
      ...own(after?.snapshot, false),
      ...(before?.places ?? []),
      ...(after?.places ?? []),
      ...placesNestedIn(this.context, subject.row),
    ]
    ledger.lines.push({ change, places, originals: ledger.isFull ? undefined : described.originals })
  }
}

function sizeOfLine({ before, after }: KeptRow, originals: Line['originals']): number {
  return [before?.values, after?.values, originals]
    .flatMap((values) => Object.values(values ?? {}))
    .reduce<number>((sum, kept) => sum + sizeOf(isDigest(kept) ? kept.excerpt : kept), 0)
}
