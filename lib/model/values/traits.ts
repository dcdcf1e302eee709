import type { Operator } from '@/lib/model/wire/rows'
import type { Column, ValueType } from './column'

interface Traits {
  operators: Operator[]
  sortable: boolean
}

const equality: Operator[] = ['eq', 'ne', 'in', 'null']
const ordered: Traits = { operators: ['eq', 'ne', 'lt', 'lte', 'gt', 'gte', 'in', 'null'], sortable: true }
const opaque: Traits = { operators: ['null'], sortable: false }

/** Apart from the types' own files, so that a list page can use it without loading zod. */
const traits: Record<ValueType, Traits> = {
  string: { operators: ['contains', 'startsWith', ...ordered.operators], sortable: true },
  int: ordered,
  bigint: ordered,
  float: ordered,
  decimal: ordered,
  boolean: { operators: equality, sortable: true },
  instant: ordered,
  date: ordered,
  time: ordered,
  json: opaque,
  bytes: { operators: equality, sortable: true },
  enum: { operators: equality, sortable: true },
}

function traitsOf(column: Column): Traits {
  if (column.databaseType)
    return { operators: ['contains', 'startsWith', ...equality], sortable: !!column.databaseType.ordered }
  return column.list || column.bounds.format === 'xml' ? opaque : traits[column.type]
}

export function operatorsFor(column: Column): Operator[] {
  return traitsOf(column).operators
}

export function isSortable(column: Column): boolean {
  return traitsOf(column).sortable
}

/** Whether `lt`, `gt` and `equals` are exact and agree with the sort order, as keyset paging needs. */
export function isSeekable(column: Column): boolean {
  // MySQL sorts long text by its first 1,024 bytes only.
  return operatorsFor(column).includes('lt') && (column.bounds.maxBytes ?? 0) <= 1024
}
