import {
  functionalUpdate,
  metaHelper,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ColumnDef,
  type ReactTable,
} from '@tanstack/react-table'
import { useMemo } from 'react'
import { useModel } from '@/components/shell/model-context'
import type { Row } from '@/lib/model/wire/rows'
import { listColumns, type ListColumn } from './columns'
import { parseSort, sortChange } from './layout/sorting'
import { useList } from './list-context'
import { columnPaths } from './query'
import { useRowTools } from './row-tools'

const features = tableFeatures({ rowSortingFeature, columnMeta: metaHelper<ListColumn>() })

export type Features = typeof features

/** A table over rows that the server has already searched, sorted and paged. */
export function useListTable(rows: Row[]): ReactTable<Features, Row> {
  const model = useModel()
  const { entity, query, change } = useList()
  const paths = columnPaths(entity, query).join(',')
  const { outcome } = useRowTools()
  const sort = query.get('sort') || entity.list.sort || (outcome.page?.sort ?? '')

  const columns = useMemo(() => listColumns(model, entity, paths.split(',')), [model, entity, paths])
  const sorting = useMemo(
    () => parseSort(sort).filter(({ id }) => columns.some(({ path }) => path === id)),
    [sort, columns],
  )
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
    onSortingChange: (update) => change(sortChange(entity, functionalUpdate(update, sorting))),
  })
}
