'use client'

import { clsx } from 'clsx'
import { ChevronRight, Trash2 } from 'lucide-react'
import { memo, type ReactNode } from 'react'
import { CellControl } from '@/components/form/cell-control'
import { CellError } from '@/components/form/cell-error'
import { cellName, rowOf } from '@/components/form/draft/cells'
import { isDemanded, type Member } from '@/components/form/draft/members'
import type { RowId } from '@/components/form/draft/types'
import { appliesNow } from '@/components/form/draft/values'
import { DropWarning, useDropped } from '@/components/form/drop-warning'
import { RowBody } from '@/components/form/row-body'
import { useError, useSelected, useSession } from '@/components/form/session/use-session'
import { DragHandle, draggedStyles } from '../drag'
import type { RowProps } from '../list-props'
import { RowButtons } from '../row-buttons'
import { hasCells, RowStatus } from '../row-status'
import { tableLayout } from './table-layout'

function TableCell({ id, member, number }: { id: RowId; member: Member; number: number }): ReactNode {
  const applies = useSelected((state) => appliesNow(state, id, member))
  if (!applies) return <td className="border-t border-l bg-panel" />
  return (
    <td data-cell={cellName({ id, name: member.name })} className="border-t border-l p-0 align-top">
      <CellControl id={id} member={member} label={`${member.label}, row ${number}`} compact />
      <CellError id={id} name={member.name} className="px-2 py-1" />
    </td>
  )
}

export const TableRow = memo(function TableRow({
  id,
  parentId,
  relation,
  number,
  movable,
}: RowProps): ReactNode {
  const session = useSession()
  const { columns, rest } = tableLayout(session.model, relation)
  const row = useSelected(({ draft }) => rowOf(draft, id))
  const isEditable = hasCells(row)
  const wantsMore = row.state === 'new' && rest.some(isDemanded)
  const isExpanded = useSelected(({ expanded }) => expanded[id] ?? wantsMore) && isEditable
  const error = useError({ id, name: '' })
  const dropped = useDropped(id)
  const name = `row ${number}`
  const span = Math.max(columns.length, 1)

  return (
    <>
      <tr
        id={cellName({ id, name: '' })}
        tabIndex={-1}
        // Isolated, a row keeps its paint, so that a key press repaints one row and not the page.
        className={clsx(
          'group/row isolate -outline-offset-2',
          draggedStyles,
          (row.removed || row.deleted) && 'bg-panel',
        )}
      >
        <td
          className={clsx(
            'border-t p-0 align-top',
            row.state !== 'stored' && !row.removed && 'bg-success-soft',
          )}
        >
          <div className="flex h-8 items-center pl-0.5">
            {movable && (
              <DragHandle id={id} list={{ id: parentId, name: relation.name }} name={name} tabIndex={-1} />
            )}
            <span className="flex-1 pr-2 text-right text-xs text-faint tabular-nums">
              {row.deleted ? (
                <span
                  role="img"
                  aria-label="Deleted"
                  title="Marked as deleted"
                  className="flex justify-end text-warning-ink"
                >
                  <Trash2 className="size-3.5!" />
                </span>
              ) : (
                number
              )}
            </span>
            {rest.length > 0 && (
              <button
                type="button"
                data-stop
                data-expand
                tabIndex={-1}
                aria-label={`Details of ${name}`}
                aria-expanded={isExpanded}
                title="Details"
                className={clsx(
                  '-ml-1.5 flex h-7 w-6 items-center justify-center rounded text-faint -outline-offset-2 hover:text-ink',
                  !isEditable && 'invisible',
                )}
                onClick={() => session.setExpanded(id, !isExpanded)}
              >
                <ChevronRight className={clsx('transition-transform', isExpanded && 'rotate-90')} />
              </button>
            )}
          </div>
        </td>
        {isEditable && columns.length > 0 ? (
          columns.map((member) => <TableCell key={member.name} id={id} member={member} number={number} />)
        ) : (
          <td colSpan={span} className="border-t border-l px-2">
            <RowStatus id={id} relation={relation} />
          </td>
        )}
        <td className="border-t border-l px-0.5 pt-0.5 pb-0 text-right align-top">
          <RowButtons id={id} parentId={parentId} relation={relation} name={name} inTable />
        </td>
      </tr>
      {(isExpanded || error || (dropped && isEditable)) && (
        <tr>
          <td colSpan={span + 2} className="border-t bg-panel p-0">
            <div
              role="group"
              aria-label={`Details of ${name}`}
              className="sticky left-0 flex w-[100cqw] flex-col gap-3 p-3 sm:pl-6"
            >
              <CellError id={id} name="" />
              <DropWarning id={id} />
              {isExpanded && <RowBody id={id} members={rest} noDropWarning />}
            </div>
          </td>
        </tr>
      )}
    </>
  )
})
