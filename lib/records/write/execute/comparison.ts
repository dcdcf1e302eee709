import { groupBy } from '@/lib/model/collections/grouping'
import { refusal } from '@/lib/model/wire/refusal'
import { storedColumn, tableTitle } from '@/lib/storage/catalogue/names'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import { imageId, rowidCell, type Image } from '@/lib/storage/images/image'
import type { StoredRows } from '@/lib/storage/images/stored-rows'

/** What a row is to hold, with its identity. */
export interface Expected {
  table: StoredTable
  cells: Image
}

export const setByTrigger = (table: StoredTable, column: string): string =>
  `A trigger gave “${column}” in “${tableTitle(table)}” a new value.`

/** Throws if the row differs. A time that a trigger sets is only warned of, since the row could otherwise never come back. */
export function compareRow({ table, cells }: Expected, found: Image | undefined): string[] {
  const title = `“${tableTitle(table)}”`
  const causes = 'A trigger, a rule or a changed type may be the cause.'
  const inexact = (what: string): Error =>
    refusal(409, 'inexact', `The database would not store ${what} as it was. ${causes}`)
  if (!found) throw inexact(`a row of ${title}`)
  return Object.entries(cells).flatMap(([name, cell]) => {
    const column = storedColumn(table, name)
    if (name === rowidCell || !column || found[column.name] === cell) return []
    // SQLite has no type for a time, so the name has to tell too.
    const isTime = column.kind === 'time' || /^(updated|modified|changed|created)|update$|_at$/i.test(name)
    if (!isTime || table.triggers.every(({ event }) => event === 'delete'))
      throw inexact(`“${name}” in ${title}`)
    return setByTrigger(table, name)
  })
}

/** Reads rows back by their identities, and compares each. */
export async function compareRows(tables: StoredRows, expected: Expected[]): Promise<string[]> {
  const warnings: string[][] = []
  const byTable = groupBy(expected, (row) => row.table)
  await tables.runDeferred([...byTable.keys()])
  for (const [table, rows] of byTable) {
    const images = rows.map(({ cells }) => cells)
    const columns = [...new Set(images.flatMap((image) => Object.keys(image)))]
    const found = await tables.findAgain({ table, images }, { columns })
    // A column that was added since is no part of an older image's identity.
    const known = { ...table, columns: table.columns.filter(({ name }) => columns.includes(name)) }
    const twins = groupBy(found, ({ image }) => imageId(known, image))
    for (const row of rows) warnings.push(compareRow(row, twins.get(imageId(known, row.cells))?.pop()?.image))
  }
  return warnings.flat()
}
