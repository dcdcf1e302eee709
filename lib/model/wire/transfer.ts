import type { Problem } from './refusal'

export const exportFormats = ['csv', 'xlsx', 'json'] as const
export type ExportFormat = (typeof exportFormats)[number]

export const importAddress = (entity: string): string => `/-/import/${entity}`

/** How the file was read. Each of these but `format` and `sheets` can be set by a parameter of its name. */
export interface FileFacts {
  format: 'csv' | 'xlsx'
  encoding?: string
  delimiter?: string
  sheet?: string
  sheets?: string[]
  headerRow: number
}

export interface FileColumn {
  /** Counted from 1, as `column.{number}` takes it. */
  number: number
  header: string
  /** The field, relation or `relation.uniqueField` that it fills. */
  target: string | null
  /** Why it is left out. A column with neither this nor a target matches nothing, and stops the import. */
  leftOut?: string
  samples: string[]
}

/** Something that the file does not settle. */
export interface Question {
  /** The query parameter that answers it. */
  parameter: string
  column?: string
  text: string
  answers: { value: string; label: string }[]
  answer?: string
}

/** Its path is the row's number as a spreadsheet shows it, and then the column's header. */
export interface ImportProblem extends Problem {
  row?: number
  column?: string
  /** What the cell holds. */
  value?: string
  /** The message without its row and column. */
  cause?: string
}

/** A row as it was understood. Cells go by their column's number. */
export interface RowExample {
  row: number
  action: 'create' | 'update'
  cells: Record<number, string>
  /** What the cells that change hold now. */
  was: Record<number, string>
}

export interface ImportCounts {
  created: number
  updated: number
  unchanged: number
  refused: number
}

/** The reply of `POST /api/import/{Entity}`. Unless `stored` is true, the counts say what would happen. */
export interface ImportReport extends ImportCounts {
  stored: boolean
  /** The history entry, if anything was written. */
  entry?: string
  /** Why this user cannot undo the entry, if they cannot. */
  irreversible?: string
  /** Rows of data in the file. The counts add up to fewer if checking stopped early. */
  rows: number
  file: FileFacts
  columns: FileColumn[]
  /** What a column can fill. */
  targets: { name: string; label: string }[]
  /** The sets of fields that a row can be matched to a record by, in the order tried. */
  matchBy: string[][]
  questions: Question[]
  /** Headers of the columns with times that name no zone, which are read in `timeZone`. */
  zoneless: string[]
  examples: RowExample[]
  errors?: ImportProblem[]
}
