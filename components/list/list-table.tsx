import type { Column } from '@tanstack/react-table'
import { clsx } from 'clsx'
import { ArrowDown, ArrowUp } from 'lucide-react'
import { memo, useState, type ReactNode } from 'react'
import type { Row } from '@/lib/model/wire/rows'
import { cellStyles } from './cell-styles'
import { ResizeHandle } from './layout/resize-handle'
import { newColumnWidth, parseWidths, printWidths, type Widths } from './layout/widths'
import { useList } from './list-context'
import { ListRow } from './list-row'
import { showsTree } from './query'
import { useRowTools } from './row-tools'
import { PageBox } from './selection/select-boxes'
import { TreeRows } from './tree-rows'
import { useListTable, type Features } from './use-list-table'

const headStyles = clsx(cellStyles, 'text-xs font-medium text-muted')

/** Keeps a few columns together, where they would drift apart across a wide screen. */
const spareWidth = (columns: number): string => (columns < 4 ? 'lg:w-1/2' : columns < 6 ? 'lg:w-1/4' : 'w-0')

/** For the checkboxes, and for the link at the end of a row. */
const edgesWidth = 112

interface HeadingProps {
  column: Column<Features, Row>
  width?: number
  children: ReactNode
}

function Heading({ column, width, children }: HeadingProps): ReactNode {
  const { label, numeric } = column.columnDef.meta ?? {}
  const sorted = column.getIsSorted()
  const Arrow = sorted === 'desc' ? ArrowDown : ArrowUp
  return (
    <th
      scope="col"
      aria-label={label}
      data-path={column.id}
      style={{ width }}
      aria-sort={sorted ? `${sorted}ending` : undefined}
      className={clsx(headStyles, 'relative', numeric ? 'text-right' : 'text-left')}
    >
      {column.getCanSort() ? (
        <button
          type="button"
          title="Sort by this column. Hold Shift to add it to the current sort."
          className={clsx(
            'group -mx-1 inline-flex h-7 max-w-[calc(100%+0.5rem)] items-center gap-1 rounded px-1 hover:text-ink',
            numeric && 'flex-row-reverse',
            sorted && 'text-ink',
          )}
          onClick={column.getToggleSortingHandler()}
        >
          <span className="truncate">{label}</span>
          <Arrow className={clsx('size-3', !sorted && 'opacity-0 group-hover:opacity-50')} />
        </button>
      ) : (
        <div className="truncate">{label}</div>
      )}
      {children}
    </th>
  )
}

export const ListTable = memo(function ListTable({ rows }: { rows: Row[] }): ReactNode {
  const { entity, query, change } = useList()
  const { selection } = useRowTools()
  const table = useListTable(rows)
  const columns = table.getAllLeafColumns()
  const tableRows = table.getRowModel().rows
  const written = query.get('widths') ?? ''
  // The address takes a moment to catch up with a drag, so the drag's widths hold until it has changed.
  const [dragged, setDragged] = useState<{ over: string; widths: Widths }>()
  if (dragged && dragged.over !== written) setDragged(undefined)
  const widths = dragged?.widths ?? parseWidths(written)
  const sized = columns.some(({ id }) => widths.has(id))
  const widthOf = (path: string): number => widths.get(path) ?? newColumnWidth
  return (
    <table
      aria-label={entity.plural}
      style={sized ? { minWidth: columns.reduce((sum, { id }) => sum + widthOf(id), edgesWidth) } : undefined}
      className={clsx(
        'w-full border-separate border-spacing-0',
        sized
          ? 'table-fixed [--cap:100%] [--link-cap:100%]'
          : '[--cap:15rem] [--link-cap:15rem] md:[--cap:24rem]',
      )}
    >
      <thead className="sticky top-0 z-10 bg-panel">
        <tr>
          {selection && <PageBox selection={selection} rows={rows} />}
          {columns.map((column) => (
            <Heading key={column.id} column={column} width={sized ? widthOf(column.id) : undefined}>
              <ResizeHandle
                label={column.columnDef.meta?.label ?? ''}
                width={widths.get(column.id)}
                onResize={(next) => setDragged({ over: written, widths: next })}
                onSettle={(next) => change({ widths: printWidths(next) }, { replace: true })}
              />
            </Heading>
          ))}
          <td className={clsx(headStyles, !sized && spareWidth(columns.length))} />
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
