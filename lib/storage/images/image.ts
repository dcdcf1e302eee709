import type { Values } from '@/lib/model/wire/values'
import type { StoredColumn, StoredTable } from '@/lib/storage/catalogue/types'

/**
 * One value in the database's own exact form. Its first letter says what follows: `t` text, `b` bytes in base64,
 * `n` a number as the database prints it, `r` a SQLite float, and `c` text that is not UTF-8, as `charset:base64`.
 */
export type Cell = string | null

/** A row's cells, by the database's names for its columns. */
export type Image = Record<string, Cell>

/** Where a SQLite row's image has its rowid. No column has this name. */
export const rowidCell = '\0rowid'

export interface StoredRow {
  /** The table that really holds it, which may be one that inherits from the table asked for. */
  table: StoredTable
  image: Image
  /** In wire form, if any were asked for. */
  values: Values
}

/** With no prototype, a column may have any name. */
export const imageFrom = (cells: Iterable<readonly [string, Cell]>): Image =>
  Object.setPrototypeOf(Object.fromEntries(cells), null)

export const cellsIn = (image: Image, names: string[]): Image =>
  imageFrom(names.flatMap((name) => (Object.hasOwn(image, name) ? [[name, image[name] ?? null]] : [])))

/** The columns that an image of the whole row has. A computed one is kept only as part of the key. */
export const imagedColumns = ({ columns, key }: StoredTable): StoredColumn[] =>
  columns.filter(({ name, computed, unreadable }) => !unreadable && (!computed || key.includes(name)))

/** The columns by which a row is found again. */
export const identityColumns = (table: StoredTable): string[] =>
  table.key.length > 0 ? table.key : imagedColumns(table).map(({ name }) => name)

/** Equal for one row, and for the identical rows of a table with no key. */
export const imageId = (table: StoredTable, image: Image): string =>
  JSON.stringify([table.schema, table.name, ...identityColumns(table).map((name) => image[name])])

/** Those of a `b` or `c` cell. */
export const bytesIn = (cell: string): Buffer =>
  Buffer.from(cell.slice(cell.startsWith('c') ? cell.indexOf(':') + 1 : 1), 'base64')

/** Equal for values that a database might take as equal, whatever their types and collation. */
export function looseCell(cell: string): string {
  const text = cell.startsWith('c') ? bytesIn(cell).toString('latin1') : cell.slice(1)
  if (/^-?\d+(\.\d+)?$/.test(text))
    return text.replace(/^(-?)0+(?=\d)/, '$1').replace(/\.0+$|(\.\d*?)0+$/, '$1')
  return text.normalize('NFD').replace(/\p{M}/gu, '').toUpperCase().trimEnd()
}
