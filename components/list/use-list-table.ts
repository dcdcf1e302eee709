import {
  functionalUpdate,
  metaHelper,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ColumnDef,
  type ReactTable,
  type SortingState,
} from '@tanstack/react-table'
import { useMemo } from 'react'
import { useModel } from '@/components/shell/model-context'
import type { Row } from '@/lib/wire/rows'
import { listColumns, type ListColumn } from './columns'
import { useList } from './list-context'
import { columnPaths } from './query'

const features = tableFeatures({ rowSortingFeature, columnMeta: metaHelper<ListColumn>() })

export type Features = typeof features

function parseSort(sort: string, columns: ListColumn[]): SortingState {
  return sort
    .split(',')
    .map((term) => ({ id: term.replace(/^-/, ''), desc: term.startsWith('-') }))
    .filter(({ id }) => columns.some(({ path }) => path === id))
}

const printSort = (sorting: SortingState): string =>
  sorting.map(({ id, desc }) => (desc ? `-${id}` : id)).join(',')

/** A table over rows that the server has already searched, sorted and paged. */
export function useListTable(rows: Row[]): ReactTable<Features, Row> {
  const model = useModel()
  const { entity, query, change } = useList()
  const paths = columnPaths(entity, query).join(',')
  const sort = query.get('sort') || entity.list.sort

  const columns = useMemo(() => listColumns(model, entity, paths.split(',')), [model, entity, paths])
  const sorting = useMemo(() => parseSort(sort, columns), [sort, columns])
  const definitions = useMemo(
    () =>
      columns.map((column): ColumnDef<Features, Row> => ({
        id: column.path,
        accessorFn: (row) => row.values[column.path],
        enableSorting: column.sortable,
        sortDescFirst: false,
        meta: column,
      })),
    [columns],
  )

  return useTable({
    features,
    columns: definitions,
    data: rows,
    getRowId: (row, at) => (entity.key.length ? row.key : String(at)),
    manualSorting: true,
    enableSortingRemoval: false,
    state: { sorting },
    onSortingChange(update) {
      const next = printSort(functionalUpdate(update, sorting))
      change({ sort: next === entity.list.sort ? null : next })
    },
  })
}
