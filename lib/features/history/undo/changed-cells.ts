import { groupBy } from '@/lib/model/collections/grouping'
import { refusal } from '@/lib/model/wire/refusal'
import type { LooseRow } from '@/lib/records/write/plan/images'
import { storedColumn } from '@/lib/storage/catalogue/names'
import type { StoredColumn } from '@/lib/storage/catalogue/types'
import { imageId, looseCell, rowidCell, type Cell, type StoredRow } from '@/lib/storage/images/image'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import { parseDefault } from '@/lib/storage/introspect/defaults'
import { isStillCell } from '../kept-cells'
import type { KeptImage } from '../types'
import type { Undoing } from './changed-since'

const truths: Record<string, string[]> = { true: ['T', '1'], false: ['F', '0'] }

/** Whether a column that came after the row holds nothing that anyone gave it. */
function isUntouched(column: StoredColumn, cell: Cell): boolean {
  const initial = parseDefault(column.default ?? null)
  if (cell === null || typeof initial !== 'object') return cell === null
  return [looseCell(`t${initial.literal}`), ...(truths[initial.literal] ?? [])].includes(looseCell(cell))
}

/** The columns in which a row is neither as the entry left it, nor as it was before. */
export function changedColumns(
  { before, after = {}, triggered }: KeptImage,
  { table, image }: StoredRow,
): string[] {
  const hasChanged = (column: StoredColumn): boolean => {
    const { name, stamped } = column
    const cell = image[name]
    if (cell === undefined || (stamped && !before) || triggered?.includes(name)) return false
    if (!Object.hasOwn(after, name)) return !before && !isUntouched(column, cell)
    return !isStillCell(after[name], cell) && before?.[name] !== cell
  }
  return table.columns.filter(hasChanged).map(({ name }) => name)
}

/** Refuses if a table has lost a column whose value the undo would have to put back. */
export async function checkColumns({ catalogue }: StoredRows, images: KeptImage[]): Promise<void> {
  for (const { table: name, before = {} } of images) {
    const table = await catalogue.find(name)
    const isLost = ([column, cell]: [string, Cell]): boolean =>
      !table || (cell !== null && column !== rowidCell && !storedColumn(table, column))
    if (Object.entries(before).some(isLost))
      throw refusal(409, 'irreversible', 'The database no longer has everything that this changed.')
  }
}

/** The rows other than records that are still to be put back. It objects to those that have changed since. */
export async function dueLooseRows({ tables, looseRows, objections }: Undoing): Promise<LooseRow[]> {
  const due: LooseRow[] = []
  const kept = looseRows.flatMap(({ table, before, after }) => (before ? { table, before, after } : []))
  for (const rows of groupBy(kept, ({ table, after }) => JSON.stringify([table, !after])).values()) {
    if (!rows[0]) continue
    const table = await tables.catalogue.get(rows[0].table)
    const object = (code: string, what: string): void =>
      objections.raise({ code, rows: [], word: () => `A row that went with this ${what}.` })
    const images = rows.map(({ before, after }) => after ?? before)
    const columns = rows[0].after ? [...new Set(images.flatMap((image) => Object.keys(image)))] : []
    const found = await tables.findAgain({ table, images }, { columns, lock: true })
    const twins = groupBy(found, ({ image }) => imageId(table, image))
    for (const row of rows) {
      const now = twins.get(imageId(table, row.after ?? row.before))?.pop()
      if (!row.after && now && table.key.length > 0)
        object('taken', 'cannot come back, since another has its key')
      else if (row.after && !now) object('deleted', 'has since been deleted or changed')
      else if (row.after && now && changedColumns(row, now).length > 0)
        object('conflict', 'has been changed since')
      else due.push(row)
    }
  }
  return due
}
