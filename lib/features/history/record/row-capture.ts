import { groupBy } from '@/lib/model/collections/grouping'
import type { Entity } from '@/lib/model/entities/types'
import type { RowAction } from '@/lib/model/wire/history'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { columnNames } from '@/lib/records/cascade/referring'
import { allColumns, plainColumns, union } from '@/lib/records/read/find'
import { hasSecretKey } from '@/lib/records/read/keys'
import { labelColumns } from '@/lib/records/read/labels'
import { findRecordImages } from '@/lib/records/read/record-images'
import { softActionOf, storedId } from '@/lib/records/write/plan/plan'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import type { StoredRow } from '@/lib/storage/images/image'
import { isDigest, sizeOf } from '../kept-values'
import { toldAs, type KeptImage, type KeptRow } from '../types'
import type { ImageCapture } from './image-capture'
import type { Ledger, Line, Place } from './ledger'
import { placesAbove, placesNestedIn } from './owners'
import { describeRow } from './row-lines'
import { readableAtOnce, snapshotsOf, type Snapshot } from './snapshots'
import type { Subject } from './subjects'

interface PlacedSnapshot {
  snapshot: Snapshot
  places: Place[]
}

/** Looks at rows of one entity and action before and after they are written, and enters the difference. */
export class RowCapture {
  private readonly columns: string[]
  private readonly imagesBefore = new Map<Subject, StoredRow | undefined>()
  private readonly before = new Map<Subject, PlacedSnapshot>()

  constructor(
    private readonly context: Context,
    private readonly ledger: Ledger,
    private readonly images: ImageCapture,
    private readonly entity: Entity,
    private readonly action: RowAction,
    private readonly subjects: Subject[],
  ) {
    this.columns = action === 'update' ? union(subjects.flatMap(({ meant }) => meant)) : allColumns(entity)
  }

  private async snapshot(subjects: Subject[], rows: Values[]): Promise<Map<Subject, PlacedSnapshot>> {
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
    for (const [subject, placed] of await this.snapshot(stored, rows)) this.before.set(subject, placed)
    if (this.action !== 'update' || !this.ledger.isReversible) return
    const columns = await this.imagedColumns()
    const found = await findRecordImages(this.images.tables, this.entity, rows, { columns })
    stored.forEach((subject, at) => this.imagesBefore.set(subject, found[at]))
    const keys = this.entity.fields.filter(
      ({ name, foreignKey }) => foreignKey && this.columns.includes(name),
    )
    for (const [table, group] of groupBy(
      found.filter((row) => !!row),
      (row) => row.table,
    )) {
      const linking = columnNames(
        this.entity,
        table,
        keys.map(({ name }) => name),
      )
      await this.images.checkValid({ table, images: group.map(({ image }) => image) }, linking)
    }
  }

  /** Of an updated row, the columns that the save sets. A trigger may change any other. */
  private async imagedColumns(): Promise<'all' | string[]> {
    const table = await this.images.tables.tableOf(this.entity.name)
    if (this.action !== 'update' || table.triggers.some(({ event }) => event !== 'insert')) return 'all'
    return union(this.subjects.flatMap((subject) => this.meantColumns(subject, table)))
  }

  private meantColumns({ row, meant }: Subject, table: StoredTable): string[] {
    if (row?.stays) return table.columns.map(({ name }) => name)
    return [...columnNames(this.entity, table, meant), ...Object.keys(row?.image?.cells ?? {})]
  }

  /** Rows are read back, since a trigger or a column's type may have stored something other than was given. */
  async lookAfter(batch: number): Promise<void> {
    const { entity, action, ledger, images } = this
    if (action === 'delete') {
      for (const subject of this.subjects) {
        const image = images.deleted.get(storedId(entity, subject.old ?? {}))
        if (!image && ledger.isReversible)
          ledger.lose({ reason: 'table', cause: 'unknown', table: entity.name })
        this.enter(batch, subject, undefined, image)
      }
      return
    }
    const columns = await this.imagedColumns()
    const select = union(plainColumns(entity), labelColumns(entity), this.columns)
    for (const part of readableAtOnce(entity, select, this.subjects)) {
      if (ledger.isFull) return
      const expected = part.map(({ row, old }) => row?.current ?? old ?? {})
      const found = await findRecordImages(images.tables, entity, expected, { select, columns })
      const after = await this.snapshot(
        part,
        expected.map((values, at) => found[at]?.values ?? values),
      )
      for (const [at, subject] of part.entries()) {
        if (ledger.isFull) return
        const [old, now] = [this.imagesBefore.get(subject), found[at]]
        const image =
          now && (old ?? action === 'create')
            ? await images.describe(old, now, old ? this.meantColumns(subject, now.table) : [])
            : undefined
        if (!this.enter(batch, subject, after.get(subject), image) && image && old && now)
          images.enterUnmodelled(old, now)
      }
    }
  }

  /** False if no field differs. */
  private enter(batch: number, subject: Subject, after?: PlacedSnapshot, image?: KeptImage): boolean {
    const { entity, action, ledger } = this
    const before = this.before.get(subject)
    const described = describeRow(entity, before?.snapshot, after?.snapshot)
    const soft = subject.row && softActionOf(subject.row)
    if (!described) {
      ledger.count({ entity: entity.name, ...toldAs(action, soft) }, -1)
      return false
    }
    const change: KeptRow = { batch, ...described.row, soft }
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
    ledger.lines.push({ change, places, image, originals: ledger.isFull ? undefined : described.originals })
    return true
  }
}

function sizeOfLine({ before, after }: KeptRow, originals: Line['originals']): number {
  return [before?.values, after?.values, originals]
    .flatMap((values) => Object.values(values ?? {}))
    .reduce<number>((sum, kept) => sum + sizeOf(isDigest(kept) ? kept.excerpt : kept), 0)
}
