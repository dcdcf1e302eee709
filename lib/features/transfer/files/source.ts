import { sizeText } from '@/lib/model/config/limits'
import type { Limits } from '@/lib/model/config/types'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import type { FileFacts } from '@/lib/model/wire/transfer'

/** `null` is a blank, and `''` text that is marked as empty. Only XLSX has numbers, and cells with a fault. */
export type Cell = string | number | null | { fault: string }

export interface SheetRow {
  /** As a spreadsheet shows it. */
  number: number
  cells: Cell[]
}

export interface Source {
  facts: Omit<FileFacts, 'headerRow'>
  rows: AsyncIterable<SheetRow[]>
}

export const mostColumns = 2000

export type FileLimits = Pick<Limits, 'changeBytes' | 'importUnzippedBytes'>

/** A row is a change. Whatever that may hold, a row must fit in one string once it is JSON. */
export const longestRow = ({ changeBytes }: FileLimits): number => Math.min(changeBytes, 80 * 1024 * 1024)

export const isBlank = (cell: Cell | undefined): boolean =>
  cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '')

export const textOfCell = (cell: Cell | undefined): string =>
  cell === null || cell === undefined || typeof cell === 'object' ? '' : String(cell)

export const unreadable = (message: string, parameter?: string): Refusal =>
  refusal(422, 'unreadable', message, parameter ? [parameter] : [])

export const tooWide = (row: number): Refusal =>
  refusal(413, 'limit', `Row ${row} has more than ${mostColumns.toLocaleString('en')} columns.`)

export const tooLong = (row: number, limits: FileLimits, hint = ''): Refusal =>
  refusal(
    413,
    'limit',
    `Row ${row} holds more than ${sizeText(longestRow(limits))} (limits.changeBytes).${hint}`,
  )

export const tooLargeUnzipped = (most: number): Refusal =>
  refusal(
    413,
    'limit',
    `An import holds at most ${sizeText(most)} once unzipped (limits.importUnzippedBytes).`,
  )
