import type { Row, Total } from './rows'

/** The list parameter that names a dashboard widget, and stands for its filter. */
export const namedFilter = 'where.is'

export interface WidgetHead {
  name: string
  type: 'count' | 'sum' | 'chart' | 'list'
  label: string
  help?: string
  entity: string
  /** The field that is added up. */
  sum?: string
  /** The list of just the rows that it is about. */
  href: string
}

export interface Bar {
  label: string
  /** Exact digits. */
  value: string
  href: string
}

export type WidgetBody =
  | { value: string }
  /** `others` counts the rows that fall in no bar. */
  | { bars: Bar[]; overTime: boolean; others: number }
  | { rows: Row[]; columns: string[]; total: Total }
  | { error: string }
