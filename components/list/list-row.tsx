import type { Row as TableRow } from '@tanstack/react-table'
import { clsx } from 'clsx'
import { ChevronRight } from 'lucide-react'
import { memo, useState, type MouseEvent, type ReactNode } from 'react'
import { WithDeletedBadge } from '@/components/delete/deleted-badge'
import { Link } from '@/components/ui/link'
import { deletesSoftly } from '@/lib/model/entities/soft-delete'
import type { Entity } from '@/lib/model/entities/types'
import { recordAddress } from '@/lib/model/wire/addresses'
import type { Row } from '@/lib/model/wire/rows'
import { Cell } from './cell'
import { cellStyles } from './cell-styles'
import { EditButton } from './editing/edit-button'
import { openerSelector } from './row-focus'
import { useRowTools } from './row-tools'
import { RowBox } from './selection/select-boxes'
import type { Features } from './use-list-table'

function openRow(event: MouseEvent<HTMLElement>): void {
  const onControl = event.target instanceof Element && event.target.closest('a, button, input, label')
  const opener = event.currentTarget.querySelector<HTMLAnchorElement>(openerSelector)
  // A drag that selects text ends in a click too.
  if (!opener || onControl || event.button > 1 || getSelection()?.toString()) return
  if (event.button || event.metaKey || event.ctrlKey) window.open(opener.href)
  else opener.click()
}

interface Props {
  entity: Entity
  row: TableRow<Features, Row>
  /** Goes before the value in the cell that names the row. */
  lead?: ReactNode
}

export const ListRow = memo(function ListRow({ entity, row, lead }: Props): ReactNode {
  const { selection } = useRowTools()
  // Only the rows that are pointed at get edit buttons, which keeps a page's markup small.
  const [visited, setVisited] = useState(false)
  const { key, label } = row.original
  const address = entity.key.length ? recordAddress(entity.name, row.original.address ?? key) : undefined
  const columns = row.getAllCells().flatMap((cell) => cell.column.columnDef.meta ?? [])
  const opener = columns.find((column) => column.opener)
  // In the Deleted tab, every row would have the badge.
  const isMarked = !deletesSoftly(entity)
  return (
    <tr
      className={clsx(
        'group/row hover:bg-panel has-checked:bg-accent-soft! has-focus-visible:bg-panel',
        address && 'cursor-pointer',
      )}
      onClick={openRow}
      onAuxClick={openRow}
      onPointerMove={visited ? undefined : ({ pointerType }) => setVisited(pointerType !== 'touch')}
      onFocus={() => setVisited(true)}
    >
      {selection && <RowBox selection={selection} row={row.original} />}
      {columns.map((column) => {
        const value = <Cell column={column} row={row.original} />
        const content =
          column === opener && address ? (
            <Link data-opener href={address} className="block max-w-(--cap) truncate rounded-xs font-medium">
              {value}
            </Link>
          ) : (
            value
          )
        const isNaming = column === (opener ?? columns[0])
        const named =
          isNaming && isMarked ? <WithDeletedBadge row={row.original}>{content}</WithDeletedBadge> : content
        return (
          <td
            key={column.path}
            className={clsx(
              cellStyles,
              visited && 'group/cell relative',
              column.numeric && 'text-right tabular-nums',
            )}
          >
            {lead && isNaming ? (
              <div className="flex items-center">
                {lead}
                {named}
              </div>
            ) : (
              named
            )}
            {visited && <EditButton entity={entity} row={row.original} column={column} />}
          </td>
        )
      })}
      <td className={cellStyles}>
        {address && !opener && (
          <Link
            data-opener
            href={address}
            aria-label={`Open ${label}`}
            className="ml-auto block w-fit rounded-xs text-faint"
          >
            <ChevronRight />
          </Link>
        )}
      </td>
    </tr>
  )
})
