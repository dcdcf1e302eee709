import type { Where } from '@/lib/model/schema/query'
import type { User } from '@/lib/model/wire/accounts'
import type { CustomWidget } from './custom'
import type { Permission } from './types'

interface WidgetBase {
  entity: string
  label?: string
  help?: string
  /** The rows that it is about. A function is called for each request, so it may depend on the time too. */
  where?: Where | ((scope: { user: User }) => Where)
  /** Who sees it. They also need the right to read all that it names. */
  access?: Permission
}

export interface CountWidget extends WidgetBase {
  type: 'count'
}

export interface SumWidget extends WidgetBase {
  type: 'sum'
  /** The number field to add up. */
  sum: string
}

export type Period = 'day' | 'month' | 'year'

export interface ChartWidget extends WidgetBase {
  type: 'chart'
  /** A field, or a relation whose foreign key the entity holds. */
  by: string
  /** What a date is grouped into: `month` unless given. */
  per?: Period
  /** A number field to add up, in place of counting rows. */
  sum?: string
  /** How many bars. */
  limit?: number
}

export interface ListWidget extends WidgetBase {
  type: 'list'
  /** Shown beside each record's label. */
  columns?: string[]
  sort?: string
  limit?: number
}

export type WidgetConfig = CountWidget | SumWidget | ChartWidget | ListWidget

/** The home page's widgets, by name. */
export type DashboardConfig = Record<string, WidgetConfig | CustomWidget>
