import type { Column } from '@tanstack/react-table'
import { clsx } from 'clsx'
import { ArrowDown, ArrowUp } from 'lucide-react'
import { memo, type ReactNode } from 'react'
import type { Row } from '@/lib/wire/rows'
import { cellStyles } from './cell-styles'
import { useList } from './list-context'
import { ListRow } from './list-row'
import { showsTree } from './query'
import { TreeRows } from './tree-rows'
import { useListTable, type Features } from './use-list-table'

const headStyles = clsx(cellStyles, 'text-xs font-medium text-muted')

/** Keeps a few columns together, where they would drift apart across a wide screen. */
const spareWidth = (columns: number): string => (columns < 4 ? 'lg:w-1/2' : columns < 6 ? 'lg:w-1/4' : 'w-0')

function Heading({ column }: { column: Column<Features, Row> }): ReactNode {
  const { label, numeric } = column.columnDef.meta ?? {}
  const sorted = column.getIsSorted()
  const Arrow = sorted === 'desc' ? ArrowDown : ArrowUp
  return (
    <th
      scope="col"
      aria-sort={sorted ? `${sorted}ending` : undefined}
      className={clsx(headStyles, numeric ? 'text-right' : 'text-left')}
    >
      {column.getCanSort() ? (
        <button
          type="button"
          title="Sort by this column. Hold Shift to add it to the current sort."
          className={clsx(
            'group -mx-1 inline-flex h-7 items-center gap-1 rounded px-1 hover:text-ink',
            numeric && 'flex-row-reverse',
            sorted && 'text-ink',
          )}
          onClick={column.getToggleSortingHandler()}
        >
          {label}
          <Arrow className={clsx('size-3', !sorted && 'opacity-0 group-hover:opacity-50')} />
        </button>
      ) : (
        label
      )}
    </th>
  )
}

export const ListTable = memo(function ListTable({ rows }: { rows: Row[] }): ReactNode {
  const { entity, query } = useList()
  const table = useListTable(rows)
  const columns = table.getAllLeafColumns()
  const tableRows = table.getRowModel().rows
  return (
    <table aria-label={entity.plural} className="w-full border-separate border-spacing-0">
      <thead className="sticky top-0 z-10 bg-panel">
        <tr>
          {columns.map((column) => (
            <Heading key={column.id} column={column} />
          ))}
          <td className={clsx(headStyles, spareWidth(columns.length))} />
        </tr>
      </thead>
      <tbody>
        {showsTree(entity, query) ? (
          <TreeRows rows={tableRows} depth={0} />
        ) : (
          tableRows.map((row) => <ListRow key={row.id} entity={entity} row={row} />)
        )}
      </tbody>
    </table>
  )
})
