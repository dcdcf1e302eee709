import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Target } from '@/lib/model/wire/change'
import type { Values } from '@/lib/model/wire/values'
import { isBlank, textOfCell, type Cell, type SheetRow } from '../files/source'
import type { Column } from './columns'
import { isFault, type Fault } from './problems'
import type { FieldColumn } from './readers'
import type { LinkTarget } from './targets'

export interface LinkColumn extends Column, Pick<LinkTarget, 'relation' | 'by'> {}

/** How a file's rows turn into changes. */
export interface Layout {
  entity: Entity
  fields: FieldColumn[]
  links: LinkColumn[]
  /** The sets of unique fields to find a row's record by, in the order tried. */
  matchBy: string[][]
  /** The cells that a row must have, where a short one may have lost a delimiter. */
  width: number
}

/** A row on its way to being a change. */
export interface Draft extends SheetRow {
  values: Values
  /** The foreign keys that its links stand for, as far as they are known. */
  linked: Values
  links: Map<Relation, Target | null>
  /** What the record's links read as now. */
  was?: Map<Relation, string>
  /** By column. A fault is forgiven if the cell turns out to say what is stored. */
  faults: Map<number, Fault>
  /** The record that it is about, as stored and as an export shows it. */
  record?: { key: string; stored: Values; shown: Values; by: string[] }
}

export const wholeRow = -1

export const refOf = ({ number }: Draft): string => `row ${number}`

export const cellFault = (cell: Cell | undefined): Fault | undefined =>
  typeof cell === 'object' && cell ? { code: 'invalid', cause: cell.fault } : undefined

export function draftOf({ fields, width }: Layout, { number, cells }: SheetRow): Draft {
  const draft: Draft = { number, cells, values: {}, linked: {}, links: new Map(), faults: new Map() }
  if (cells.length < width) {
    const cause = `It has ${cells.length} of the header's ${width} cells. Add a delimiter for each empty one.`
    draft.faults.set(wholeRow, { code: 'malformed', cause })
  }
  for (const { at, field, read } of fields) {
    const cell = cells[at] ?? null
    const blank =
      cell === null || (isBlank(cell) && field.type !== 'string' && !(field.type === 'bytes' && cell === ''))
    const value = blank
      ? null
      : (cellFault(cell) ??
        (cell === '' && !field.list ? '' : read(typeof cell === 'number' ? cell : textOfCell(cell))))
    if (isFault(value)) draft.faults.set(at, value)
    else draft.values[field.name] = value ?? (field.list ? [] : null)
  }
  return draft
}
