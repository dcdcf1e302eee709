import { groupBy } from '@/lib/model/collections/grouping'
import { storedColumn, tableId } from '@/lib/storage/catalogue/names'
import type { Reference, StoredTable } from '@/lib/storage/catalogue/types'
import { cellsIn, imageFrom, looseCell, type Image } from '@/lib/storage/images/image'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import type { Contents } from '@/lib/storage/images/write'
import { Schedule } from './schedule'

/** A deleted row that is to be put back. */
export interface Returning extends Contents {
  id: number
  table: StoredTable
}

interface Wait {
  row: Returning
  on: Returning
  reference: Reference
}

function looseKey(image: Image, columns: string[]): string | undefined {
  const cells = columns.flatMap((name) => image[name] ?? [])
  return cells.length < columns.length ? undefined : JSON.stringify(cells.map(looseCell))
}

/** Inserts images after those that they refer to, by the database's own foreign keys. */
export class Reinsertion {
  readonly #pending: Set<Returning>
  readonly #byTable = new Map<string, Returning[]>()
  readonly #indexes = new Map<Reference, Map<string | undefined, Returning[]>>()
  /** The foreign keys that were left empty to break a cycle, each with its row as it is stored meanwhile. */
  readonly #postponed = new Map<Returning, Image>()

  constructor(
    private readonly tables: StoredRows,
    rows: Returning[],
  ) {
    this.#pending = new Set(rows)
    for (const [table, group] of groupBy(rows, (row) => row.table)) this.#byTable.set(tableId(table), group)
  }

  /** Inserts those that are still to come. */
  async insert(asked: Returning[]): Promise<void> {
    const due = new Set(asked.filter((row) => this.#pending.has(row)))
    const waits: Wait[] = []
    for (const row of due) {
      for (const { on, reference } of await this.#targetsOf(row.table, row.image)) {
        if (on !== row) waits.push({ row, on, reference })
        due.add(on)
      }
    }
    const schedule = new Schedule([...due], waits)
    while (!schedule.finished) {
      const wave = schedule.nextWave()
      if (wave.length === 0)
        for (const wait of await this.#breakCycle(schedule.findCycle())) schedule.release(wait)
      for (const [table, rows] of groupBy(wave, (row) => row.table)) {
        const contents = rows.map((row) => ({ ...row, image: this.#postponed.get(row) ?? row.image }))
        await this.tables.insert(table, contents)
        for (const row of rows) this.#pending.delete(row)
      }
    }
  }

  /** Inserts whatever these cells refer to. */
  async insertTargets(table: StoredTable, image: Image): Promise<void> {
    if (this.#pending.size > 0) await this.insert((await this.#targetsOf(table, image)).map(({ on }) => on))
  }

  async finish(): Promise<void> {
    await this.insert([...this.#pending])
    for (const [{ table, image }, meanwhile] of this.#postponed) {
      const names = Object.keys(image).filter((name) => image[name] !== meanwhile[name])
      await this.tables.update(table, [meanwhile], { image: cellsIn(image, names), stamps: false })
    }
  }

  /** Compared loosely: where the collation is stricter, a needless wait does no harm. */
  async #targetsOf(table: StoredTable, image: Image): Promise<Omit<Wait, 'row'>[]> {
    return (await this.tables.catalogue.references(table)).flatMap((reference) => {
      const key = looseKey(image, reference.columns)
      const index =
        this.#indexes.get(reference) ??
        groupBy(this.#byTable.get(tableId(reference.target)) ?? [], (row) =>
          looseKey(row.image, reference.targetColumns),
        )
      this.#indexes.set(reference, index)
      const targets = key === undefined ? [] : (index.get(key) ?? [])
      return targets.filter((on) => this.#pending.has(on)).map((on) => ({ on, reference }))
    })
  }

  /** With no column to leave empty, the rows go in together, which a deferred constraint allows. */
  async #breakCycle(cycle: Wait[]): Promise<Wait[]> {
    for (const wait of cycle) {
      const { row, reference } = wait
      const nullable = reference.columns.filter((name) => storedColumn(row.table, name)?.nullable)
      if (nullable.length === 0) continue
      const cells = Object.entries(this.#postponed.get(row) ?? row.image)
      this.#postponed.set(
        row,
        imageFrom(cells.map(([name, cell]) => [name, nullable.includes(name) ? null : cell])),
      )
      return [wait]
    }
    await this.tables.deferKeys()
    return cycle
  }
}
