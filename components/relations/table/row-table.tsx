'use client'

import { clsx } from 'clsx'
import { useDeferredValue, type ReactNode } from 'react'
import { RequiredMark } from '@/components/form/labelled-cell'
import { recordPaste } from '@/components/form/session/paste-undo'
import { useSession } from '@/components/form/session/use-session'
import { DragArea } from '../drag'
import { placeOfList, type EditorProps, type ShownRow } from '../list-props'
import { handleKey, handleShortcut, originOf } from './keys'
import { handlePaste } from './paste'
import { columnWidth, isNumeric, tableLayout } from './table-layout'
import { TableRow } from './table-row'

const buttonsWidth = 5.75
/** About as many as a screen shows below a record's own fields. */
const firstRows = 16
const rowHeight = 'calc(2rem + 1px)'

export function RowTable({ id, relation, rows, tail }: EditorProps): ReactNode {
  const session = useSession()
  const list = placeOfList({ id, relation })
  const { columns, rest } = tableLayout(session.model, relation)
  const widths = columns.map(columnWidth)
  const digits = String((tail.at(-1) ?? rows.at(-1))?.number).length
  const leadWidth = 1.25 + Math.max(digits, 2) * 0.45 + (relation.position ? 1 : 0) + (rest.length ? 1.25 : 0)
  const minWidth = widths.reduce((sum, { width }) => sum + width, leadWidth + buttonsWidth)
  const row = (each: ShownRow): ReactNode => (
    <TableRow key={each.id} {...each} parentId={id} relation={relation} />
  )
  // As a page opens, the rows in sight come first and take typing. The others follow in the background.
  const isWhole = useDeferredValue(true, session.isOpen)
  const shown = isWhole ? rows : rows.slice(0, firstRows)
  const room = shown.length < rows.length && (
    <tr key="room" aria-hidden style={{ height: `calc(${rowHeight} * ${rows.length - shown.length})` }} />
  )
  const gap = tail.length > 0 && (
    <tr key="gap">
      <td
        colSpan={Math.max(columns.length, 1) + 2}
        className="border-t bg-panel px-3 py-1 text-xs text-muted"
      >
        Added at the end
      </td>
    </tr>
  )

  return (
    <DragArea id={id} relation={relation} rows={rows}>
      <div className="@container relative overflow-x-auto overflow-y-hidden rounded-lg border bg-canvas">
        <table
          aria-label={relation.label}
          className="w-full table-fixed border-separate border-spacing-0"
          style={{ minWidth: `${minWidth}rem` }}
          onKeyDownCapture={(event) => handleShortcut(session, list, event)}
          onKeyDown={(event) => handleKey(session, list, event)}
          onPasteCapture={(event) =>
            recordPaste(session, list, originOf(event.currentTarget, event.target)?.cell, () =>
              handlePaste(session, list, event),
            )
          }
        >
          <thead className="bg-panel text-left text-xs text-muted">
            <tr className="h-8">
              <th style={{ width: `${leadWidth}rem` }}>
                <span className="sr-only">Row</span>
              </th>
              {columns.map((member, at) => (
                <th
                  key={member.name}
                  title={member.help}
                  style={widths[at]?.grows ? undefined : { width: `${widths[at]?.width}rem` }}
                  className={clsx('truncate border-l px-2 font-medium', isNumeric(member) && 'text-right')}
                >
                  {member.label}
                  <RequiredMark id={id} member={member} />
                </th>
              ))}
              {!columns.length && <td className="border-l" />}
              <th style={{ width: `${buttonsWidth}rem` }} className="border-l">
                <span className="sr-only">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>{[...shown.map(row), room, gap, ...tail.map(row)]}</tbody>
        </table>
      </div>
    </DragArea>
  )
}
