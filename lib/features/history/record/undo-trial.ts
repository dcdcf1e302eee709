import { groupBy } from '@/lib/model/collections/grouping'
import { Refusal } from '@/lib/model/wire/refusal'
import { compareRows, type Expected } from '@/lib/records/write/execute/comparison'
import { Reinsertion } from '@/lib/records/write/execute/reinsertion'
import { mentions, triggersOn } from '@/lib/storage/catalogue/triggers'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import type { Image, StoredRow } from '@/lib/storage/images/image'
import type { StoredRows } from '@/lib/storage/images/stored-rows'

/**
 * Tries, within the save's own transaction, whether the database takes back what the save replaced. No catalogue
 * tells that of a CHECK, a trigger or a cycle of required keys. All that it writes is rolled back.
 */
export class UndoTrial {
  readonly #deleted: Expected[] = []
  readonly #edited: (StoredRow & { old: Image })[] = []

  constructor(private readonly tables: StoredRows) {}

  noteDeleted(table: StoredTable, cells: Image): void {
    this.#deleted.push({ table, cells })
  }

  /** An old value was good enough once, so only a trigger on it or a CHECK that was got round could object. */
  noteEdited(now: StoredRow, old: Image): void {
    const { table } = now
    const isAtStake = triggersOn(table, 'update').some(
      ({ source, changesRow }) => changesRow && Object.keys(old).some((name) => mentions(source, name)),
    )
    if (table.key.length > 0 && (isAtStake || table.hasLooseChecks)) this.#edited.push({ ...now, old })
  }

  /** The table of a row that would not go back as it was, if there is one. `isAlone` says that the save only deleted. */
  async run(isAlone: boolean): Promise<StoredTable | undefined> {
    const { tables } = this
    for (const [table, rows] of groupBy(this.#edited, (row) => row.table)) {
      const revert = async (): Promise<unknown> => {
        for (const { image, old } of rows) await tables.update(table, [image], { image: old, stamps: false })
        return compareRows(
          tables,
          rows.map(({ image, old }) => ({ table, cells: { ...image, ...old } })),
        )
      }
      if (await this.#fails([table], revert, false)) return table
    }
    const involved = [...new Set(this.#deleted.map(({ table }) => table))]
    const reinsert = async (): Promise<unknown> => {
      const rows = this.#deleted.map(({ table, cells }, id) => ({ id, table, image: cells }))
      await new Reinsertion(tables, rows).finish()
      return compareRows(tables, this.#deleted)
    }
    return involved.length > 0 && (await this.#fails(involved, reinsert, isAlone)) ? involved[0] : undefined
  }

  /** A clash of keys proves nothing while the save's other writes still stand. */
  async #fails(involved: StoredTable[], work: () => Promise<unknown>, isAlone: boolean): Promise<boolean> {
    const lasts = ({ engineWithoutRollback, triggers }: StoredTable): boolean =>
      !!engineWithoutRollback || triggers.some(({ outlastsRollback }) => outlastsRollback)
    if (involved.some(lasts)) return false
    const refusal = await this.tables.attempt(work, { keep: false })
    if (!refusal || refusal instanceof Refusal) return !!refusal
    return isAlone || (refusal.kind !== 'unique' && refusal.kind !== 'foreignKey')
  }
}
