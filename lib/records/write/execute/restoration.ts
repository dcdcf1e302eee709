import { groupBy } from '@/lib/model/collections/grouping'
import type { Values } from '@/lib/model/wire/values'
import { columnNames } from '@/lib/records/cascade/referring'
import { findRecordImages } from '@/lib/records/read/record-images'
import { triggersOn } from '@/lib/storage/catalogue/triggers'
import type { StoredTable, TableName } from '@/lib/storage/catalogue/types'
import { cellsIn, imageFrom, type Image } from '@/lib/storage/images/image'
import type { ImageUpdate } from '@/lib/storage/images/write'
import type { LooseRow } from '../plan/images'
import type { Plan, PlanRow } from '../plan/plan'
import { compareRow, compareRows } from './comparison'
import { Reinsertion, type Returning } from './reinsertion'
import { repairTriggered } from './trigger-repair'

/** `final` writes what the row is to hold, `links` the foreign keys left for last, and `interim` a passing value. */
export type WriteStage = 'final' | 'links' | 'interim'

/** Writes the images of an undo, and compares what the database then holds. */
export class Restoration {
  /** What a trigger would not let go back as it was. */
  readonly warnings = new Set<string>()

  private constructor(
    private readonly plan: Plan,
    private readonly returning: Map<PlanRow | LooseRow, Returning>,
    private readonly reinsertion: Reinsertion,
  ) {}

  static async of(plan: Plan): Promise<Restoration> {
    const { tables, rows, options } = plan
    const returning = new Map<PlanRow | LooseRow, Returning>()
    const add = async (owner: PlanRow | LooseRow, name: TableName, image: Image): Promise<void> =>
      void returning.set(owner, { id: returning.size, table: await tables.catalogue.get(name), image })
    for (const row of rows) if (row.image && !row.before) await add(row, row.image.table, row.image.cells)
    for (const row of options.looseRows ?? []) if (!row.after) await add(row, row.table, row.before)
    return new Restoration(plan, returning, new Reinsertion(tables, [...returning.values()]))
  }

  /** Each value that the undo restores goes as its cell. The rest, such as a version, stay in wire form. */
  #contents(row: PlanRow, table: StoredTable, given: Values, stage: WriteStage): Required<ImageUpdate> {
    const { cells = {}, stamps = false } = row.image ?? {}
    const image = imageFrom(stage === 'final' ? Object.entries(cells) : [])
    const values: Values = {}
    for (const [name, value] of Object.entries(given)) {
      const [column = name] = columnNames(row.entity, table, [name])
      const isPostponed = value === null && (row.set[name] ?? null) !== null && !!row.restored?.includes(name)
      if (stage !== 'interim' && Object.hasOwn(cells, column))
        image[column] = isPostponed ? null : (cells[column] ?? null)
      else if (value !== row.current?.[name]) values[name] = value
    }
    return { image, values, stamps: stamps && stage === 'final' }
  }

  async insert(writes: { row: PlanRow; values: Values }[]): Promise<void> {
    const rows = writes.flatMap(({ row, values }) => {
      const returning = this.returning.get(row)
      return returning ? Object.assign(returning, this.#contents(row, returning.table, values, 'final')) : []
    })
    await this.reinsertion.insert(rows)
  }

  /** Gives rows that have the same image the same values, and says how many there were. */
  async update(rows: PlanRow[], values: Values, stage: WriteStage): Promise<number> {
    const { tables } = this.plan
    const [first] = rows
    if (!first) return 0
    const current = rows.map((row) => row.current ?? {})
    const hasTriggers = triggersOn(await tables.tableOf(first.entity.name), 'update').length > 0
    const repairs = hasTriggers && stage === 'final'
    const found = await findRecordImages(tables, first.entity, current, repairs ? { columns: 'all' } : {})
    let count = 0
    for (const [table, group] of groupBy(
      found.filter((row) => !!row),
      (row) => row.table,
    )) {
      const contents = this.#contents(first, table, values, stage)
      await this.reinsertion.insertTargets(table, contents.image)
      const images = group.map(({ image }) => image)
      count += await tables.update(table, images, contents)
    }
    for (const [at, row] of repairs ? rows.entries() : [])
      if (found[at]) this.#warn(await repairTriggered(this.plan, row, found[at], values))
    return count
  }

  /** Restores the rows that are no records, and then compares everything. */
  async finish(): Promise<void> {
    const { tables, options } = this.plan
    await this.reinsertion.finish()
    const relinked = (options.looseRows ?? []).flatMap(({ table, before, after }) => {
      const names = Object.keys(after ?? {}).filter((name) => before[name] !== after?.[name])
      return after ? { table, before, after, image: cellsIn(before, names) } : []
    })
    const stored = [...this.returning].map(([owner, { table, image }]) => ({
      table,
      cells: 'entity' in owner ? (owner.image?.cells ?? image) : image,
    }))
    for (const group of groupBy(relinked, ({ table, image }) => JSON.stringify([table, image])).values()) {
      if (!group[0]) continue
      const table = await tables.catalogue.get(group[0].table)
      const images = group.map(({ after }) => after)
      await tables.update(table, images, { image: group[0].image, stamps: false })
      for (const { before } of group) stored.push({ table, cells: before })
    }
    this.#warn(await compareRows(tables, stored))
    await this.#compareUpdated()
  }

  async #compareUpdated(): Promise<void> {
    const { tables, rows } = this.plan
    const updated = rows.filter(({ image, before }) => image && before)
    for (const [entity, group] of groupBy(updated, (row) => row.entity)) {
      const columns = [...new Set(group.flatMap(({ image }) => Object.keys(image?.cells ?? {})))]
      const current = group.map((row) => row.current ?? {})
      const table = await tables.tableOf(entity.name)
      await tables.runDeferred([table])
      const found = await findRecordImages(tables, entity, current, { columns })
      group.forEach(({ image }, at) =>
        this.#warn(compareRow({ table, cells: image?.cells ?? {} }, found[at]?.image)),
      )
    }
  }

  #warn(warnings: string[]): void {
    for (const warning of warnings) this.warnings.add(warning)
  }
}
