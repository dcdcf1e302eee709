import { chunks, groupBy } from '@/lib/model/collections/grouping'
import type { RowAction } from '@/lib/model/wire/history'
import type { Context } from '@/lib/records/access/context'
import { isDeletion, type Affected, type Cascade, type ReachedRow } from '@/lib/records/cascade/types'
import type { LooseRow } from '@/lib/records/write/plan/images'
import { storedId } from '@/lib/records/write/plan/plan'
import { nameOf, tableTitle } from '@/lib/storage/catalogue/names'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import type { RowSet } from '@/lib/storage/images/across'
import {
  cellsIn,
  identityColumns,
  imageFrom,
  imageId,
  type Image,
  type StoredRow,
} from '@/lib/storage/images/image'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import { cellHoldsSecrets, leaningCell } from '../json-secrets'
import { digestOf, documentColumns, fieldsByColumn, secretColumns } from '../kept-cells'
import type { KeptImage, TableLoss } from '../types'
import type { Ledger } from './ledger'
import { UndoTrial } from './undo-trial'

/** Whether the unlinked rows are entered as records, with labels and all. */
export const areRecords = ({ entity, holder, table, byUpdate }: Affected): boolean =>
  !!entity && !!holder && !byUpdate && table.key.length > 0

interface Unlinked {
  table: StoredTable
  before: Image
  cleared: string[]
  copies: number
}

/** Takes the images of the rows that a cascade deletes or unlinks, and notes whatever could not be put back. */
export class ImageCapture {
  /** The images of deleted records, by `storedId`. */
  readonly deleted = new Map<string, KeptImage>()
  readonly #trial: UndoTrial
  readonly #secretsOf = new Map<StoredTable, string[]>()
  readonly #documentsOf = new Map<StoredTable, string[]>()
  readonly #unlinked = new Map<string, Unlinked>()

  constructor(
    private readonly context: Context,
    readonly tables: StoredRows,
    private readonly ledger: Ledger,
  ) {
    this.#trial = new UndoTrial(tables)
  }

  async lookBefore(cascade: Cascade, stays: (row: ReachedRow) => boolean = () => false): Promise<void> {
    for (const spot of cascade.blindSpots) {
      if (spot.reason !== 'hiddenTables' && spot.reason !== 'rowSecurity')
        this.ledger.lose({ reason: 'table', cause: spot.reason, table: tableTitle(spot.table) })
    }
    if (!cascade.exact) this.ledger.lose({ reason: 'size' })
    for (const { table, count, rows } of cascade.affected.filter(isDeletion))
      if (rows.length < count) this.#reserve(table, 'delete', count - rows.length)
    const going = cascade.deleted.filter((row) => !stays(row))
    for (const [table, rows] of groupBy(going, (row) => row.table)) await this.#keepDeleted(table, rows)
    const gone = new Set(going.map(({ table, image }) => imageId(table, image)))
    for (const group of cascade.affected) if (group.effect === 'unlink') await this.#keepUnlinked(group, gone)
  }

  /** Reads what the database made of the unlinked rows. */
  async lookAfter(): Promise<void> {
    for (const [table, rows] of groupBy(this.#unlinked.values(), (row) => row.table)) {
      const columns = [...new Set(rows.flatMap(({ cleared }) => cleared))]
      const expected = ({ before, cleared }: Unlinked): Image =>
        imageFrom(Object.entries(before).map(([name, cell]) => [name, cleared.includes(name) ? null : cell]))
      const found = await this.tables.findAgain({ table, images: rows.map(expected) }, { columns })
      const now = new Map(found.map(({ image }) => [imageId(table, image), image]))
      for (const row of rows) {
        const after = now.get(imageId(table, expected(row)))
        if (!after) this.#lose(table, 'unknown')
        const kept = {
          table: nameOf(table),
          before: row.before,
          after: after && cellsIn(after, Object.keys(row.before)),
        }
        for (let copy = 0; copy < row.copies; copy++) this.ledger.looseRows.push(kept)
      }
    }
  }

  /** To be called once the plan is written, and all its images are taken. */
  async tryUndo(isAlone: boolean): Promise<void> {
    const table = this.ledger.isReversible ? await this.#trial.run(isAlone) : undefined
    if (table) this.#lose(table, 'refused')
  }

  /** Enters the rows that an undo restores besides its records, so that undoing it in turn may take them again. */
  async enterRestored(rows: LooseRow[]): Promise<void> {
    for (const { table: name, before, after } of rows) {
      if (!this.#reserve(await this.tables.catalogue.get(name), after ? 'update' : 'create', 1)) continue
      this.ledger.looseRows.push({ table: name, after: digestOf(before, []), restored: true })
    }
  }

  /** What is kept of a record's images: a new row's digest, or the cells that differ. The save set the `meant` columns. */
  async describe(
    before: StoredRow | undefined,
    after: StoredRow,
    meant: string[],
  ): Promise<KeptImage | undefined> {
    const { table } = after
    const secrets = await this.#secrets(table)
    const documents = this.#documents(table)
    if (!before) return { table: nameOf(table), after: digestOf(after.image, secrets, documents) }
    const names = Object.keys(after.image).filter((name) => before.image[name] !== after.image[name])
    const secret = names.find((name) => secrets.includes(name))
    if (secret !== undefined) this.#loseSecret(table, secret)
    if (names.length === 0) return undefined
    const triggered = names.filter((name) => !meant.includes(name))
    this.#trial.noteEdited(
      { ...after, image: cellsIn(after.image, identityColumns(table)) },
      cellsIn(
        before.image,
        names.filter((name) => meant.includes(name)),
      ),
    )
    const old = cellsIn(before.image, names)
    for (const name of names.filter((each) => documents.includes(each))) {
      const kept = leaningCell(old[name] ?? null, after.image[name])
      if (kept === undefined) this.#loseSecret(table, name)
      old[name] = kept ?? null
    }
    return {
      table: nameOf(table),
      before: old,
      after: digestOf(cellsIn(after.image, names), secrets, documents),
      triggered: triggered.length > 0 ? triggered : undefined,
    }
  }

  /** Keeps a change that shows in no field. */
  enterUnmodelled(before: StoredRow, after: StoredRow): void {
    if (!this.#reserve(after.table, 'update', 1)) return
    const names = Object.keys(after.image).filter(
      (name) => identityColumns(after.table).includes(name) || before.image[name] !== after.image[name],
    )
    if (after.table.key.length === 0) this.#lose(after.table, 'unknown')
    const [old, now] = [cellsIn(before.image, names), cellsIn(after.image, names)]
    for (const image of [old, now]) this.#screen(after.table, image)
    this.ledger.looseRows.push({ table: nameOf(after.table), before: old, after: now })
  }

  /** A stored row may break a rule that was not enforced when it came. `columns` are those that would go back. */
  async checkValid(rows: RowSet, columns?: string[]): Promise<void> {
    const { tables } = this
    if (await tables.breakChecks(rows)) this.#lose(rows.table, 'invalid')
    for (const reference of columns?.length === 0 ? [] : await tables.catalogue.references(rows.table)) {
      if (reference.proven || (columns && !reference.columns.some((name) => columns.includes(name)))) continue
      const target = await tables.catalogue.find(reference.target)
      const isReadable = target?.columns.every(({ unreadable }) => !unreadable)
      if (isReadable && (await tables.across(reference).countStrays(rows)) > 0)
        this.#lose(rows.table, 'invalid')
    }
  }

  async #secrets(table: StoredTable): Promise<string[]> {
    const known =
      this.#secretsOf.get(table) ?? (await secretColumns(this.context, this.tables.catalogue, table))
    this.#secretsOf.set(table, known)
    return known
  }

  #documents(table: StoredTable): string[] {
    const known = this.#documentsOf.get(table) ?? documentColumns(this.context, this.tables.catalogue, table)
    this.#documentsOf.set(table, known)
    return known
  }

  /** For an image that would be kept as it is. */
  #screen(table: StoredTable, image: Image): void {
    const column = this.#documents(table).find((name) => cellHoldsSecrets(image[name]))
    if (column !== undefined) this.#loseSecret(table, column)
  }

  #lose(table: StoredTable, cause: TableLoss['cause'], column?: string): void {
    this.ledger.lose({ reason: 'table', cause, table: tableTitle(table), column })
  }

  #loseSecret(table: StoredTable, column: string): void {
    const entity = this.tables.catalogue.modelOf(table)?.name
    const field = fieldsByColumn(this.context, this.tables.catalogue, table).get(column)
    if (entity && (field?.secret || field?.secretKeys))
      this.ledger.lose({ reason: 'secret', entity, field: field.name })
    else this.#lose(table, 'secret', column)
  }

  #reserve(table: StoredTable, action: RowAction, count: number): boolean {
    this.ledger.count({ entity: tableTitle(table), action, unmodelled: true }, count)
    return this.ledger.reserve(count) === count
  }

  /** `paid` are the columns whose values the entry holds anyway. */
  async #admit(table: StoredTable, image: Image, paid?: Map<string, unknown>): Promise<void> {
    const secret = (await this.#secrets(table)).find((name) => image[name]?.length)
    if (secret !== undefined) this.#loseSecret(table, secret)
    this.#screen(table, image)
    for (const [name, cell] of Object.entries(image))
      if (!paid?.has(name)) this.ledger.spend(cell?.length ?? 0)
  }

  async #keepDeleted(table: StoredTable, rows: ReachedRow[]): Promise<void> {
    const { ledger, tables } = this
    // Of rows that share a key, one is the record.
    const records = new Map(
      rows.flatMap((row) => (row.entity ? [[storedId(row.entity, row.values), row] as const] : [])),
    )
    const owners = new Map([...records].map(([id, row]) => [row, id]))
    this.#reserve(table, 'delete', rows.length - records.size)
    if (table.columns.some(({ unreadable }) => unreadable)) this.#lose(table, 'unreadable')
    if (table.forbids?.insert) this.#lose(table, 'forbidden')
    const fields = fieldsByColumn(this.context, tables.catalogue, table)
    const isBulky = table.columns.some(({ kind }) => kind === 'bytes')
    for (const part of chunks(rows, isBulky ? 25 : 500)) {
      if (!ledger.isReversible) return
      const set = { table, images: part.map(({ image }) => image) }
      const found = await tables.findAgain(set, { columns: 'all' })
      const wholes = groupBy(found, ({ image }) => imageId(table, image))
      await this.checkValid(set)
      for (const row of part) {
        const before = wholes.get(imageId(table, row.image))?.shift()?.image
        if (!before) return this.#lose(table, 'unknown')
        const id = owners.get(row)
        const isRecord = id !== undefined && !this.deleted.has(id)
        await this.#admit(table, before, isRecord ? fields : undefined)
        this.#trial.noteDeleted(table, before)
        if (isRecord) this.deleted.set(id, { table: nameOf(table), before })
        else ledger.looseRows.push({ table: nameOf(table), before })
      }
    }
  }

  async #keepUnlinked(group: Affected, gone: Set<string>): Promise<void> {
    const { table, cleared, count, setsDefault, sources } = group
    if (table.forbids?.update) this.#lose(table, 'forbidden')
    // A default in the columns that a row is known by leaves nothing to find it with.
    if (setsDefault && cleared.some((name) => identityColumns(table).includes(name)))
      this.#lose(table, 'unknown')
    if (areRecords(group) || !this.#reserve(table, 'update', count) || !this.ledger.isReversible) return
    for (const source of sources) {
      const found = (await source.find({ columns: cleared, lock: true })).flat()
      for (const [id, twins] of groupBy(found, ({ image }) => imageId(table, image))) {
        if (gone.has(id) || !twins[0]) continue
        const known = this.#unlinked.get(id)
        const before = imageFrom(Object.entries({ ...known?.before, ...twins[0].image }))
        await this.#admit(table, twins[0].image)
        this.#unlinked.set(id, {
          table,
          before,
          cleared: [...(known?.cleared ?? []), ...cleared],
          copies: twins.length,
        })
      }
    }
  }
}
