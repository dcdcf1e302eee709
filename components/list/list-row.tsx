import type { Row as TableRow } from '@tanstack/react-table'
import { clsx } from 'clsx'
import { ChevronRight } from 'lucide-react'
import type { MouseEvent, ReactNode } from 'react'
import { Link } from '@/components/ui/link'
import type { Entity } from '@/lib/model/types'
import { recordAddress } from '@/lib/wire/addresses'
import type { Row } from '@/lib/wire/rows'
import { Cell } from './cell'
import { cellStyles } from './cell-styles'
import { openerSelector } from './row-focus'
import type { Features } from './use-list-table'

function openRow(event: MouseEvent<HTMLElement>): void {
  const onControl = event.target instanceof Element && event.target.closest('a, button, input')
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

export function ListRow({ entity, row, lead }: Props): ReactNode {
  const { key, label } = row.original
  const address = entity.key.length ? recordAddress(entity.name, row.original.address ?? key) : undefined
  const columns = row.getAllCells().flatMap((cell) => cell.column.columnDef.meta ?? [])
  const opener = columns.find((column) => column.opener)
  return (
    <tr
      className={clsx('hover:bg-panel has-focus-visible:bg-panel', address && 'cursor-pointer')}
      onClick={openRow}
      onAuxClick={openRow}
    >
      {columns.map((column) => {
        const value = <Cell column={column} row={row.original} />
        const content =
          column === opener && address ? (
            <Link
              data-opener
              href={address}
              className="block max-w-60 truncate rounded-xs font-medium md:max-w-sm"
            >
              {value}
            </Link>
          ) : (
            value
          )
        return (
          <td key={column.path} className={clsx(cellStyles, column.numeric && 'text-right tabular-nums')}>
            {lead && column === (opener ?? columns[0]) ? (
              <div className="flex items-center">
                {lead}
                {content}
              </div>
            ) : (
              content
            )}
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
}
