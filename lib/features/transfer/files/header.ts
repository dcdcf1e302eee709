import { isBlank, textOfCell, type SheetRow } from './source'

/** How far down a header is looked for, in rows that are not empty. */
export const headRows = 30

export type Recognise = (header: string) => boolean

export interface Header {
  row: SheetRow
  /** How many of its cells name something. */
  known: number
  filled: number
}

/** The row that names most fields. If none does, the first that is not much narrower than the rest, as a title is. */
export function findHeader(rows: SheetRow[], recognise: Recognise): Header | undefined {
  const rated = rows.slice(0, headRows).map((row) => {
    const cells = row.cells.filter((cell) => !isBlank(cell))
    return { row, filled: cells.length, known: cells.filter((cell) => recognise(textOfCell(cell))).length }
  })
  const widest = Math.max(...rated.map(({ filled }) => filled))
  const wide = rated.find(({ filled }) => filled * 2 > widest)
  // One value that happens to be a field's name does not make a header of a row further down.
  const named = rated.filter(
    ({ known, filled }) => known > 1 || (known === 1 && filled === 1 && widest === 1),
  )
  const [best] = named.toSorted((a, b) => b.known - a.known)
  const [first] = rated
  return best ?? (first?.known ? first : wide)
}
