'use client'

import { clsx } from 'clsx'
import { memo, type ReactNode } from 'react'
import { CellError } from '@/components/form/cell-error'
import { cellName, entityOf, rowOf } from '@/components/form/draft/cells'
import { membersOf } from '@/components/form/draft/members'
import { RowBody } from '@/components/form/row-body'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { inSentence } from '@/components/ui/wording'
import { DragArea, DragHandle, draggedStyles } from './drag'
import type { EditorProps, RowProps } from './list-props'
import { RowButtons } from './row-buttons'
import { hasCells, RowStatus } from './row-status'

export const RowCard = memo(function RowCard({
  id,
  parentId,
  relation,
  number,
  movable,
}: RowProps): ReactNode {
  const session = useSession()
  const isOpen = useSelected(({ draft }) => hasCells(rowOf(draft, id)))
  const { title } = entityOf(session, id)
  const name = relation.kind === 'hasOne' ? title : `${title} ${number}`
  return (
    <div
      id={cellName({ id, name: '' })}
      role="group"
      aria-label={name}
      tabIndex={-1}
      className={clsx('rounded-lg border bg-canvas', draggedStyles)}
    >
      <div
        className={clsx(
          'flex h-9 items-center gap-1 bg-panel pr-1',
          movable ? 'pl-1' : 'pl-3',
          isOpen ? 'rounded-t-lg border-b' : 'rounded-lg',
        )}
      >
        {movable && (
          <DragHandle id={id} list={{ id: parentId, name: relation.name }} name={inSentence(name)} />
        )}
        <RowStatus id={id} relation={relation} />
        <RowButtons id={id} parentId={parentId} relation={relation} name={inSentence(name)} />
      </div>
      <CellError id={id} name="" className="px-3 py-2" />
      {isOpen && (
        <div className="p-3">
          <RowBody id={id} members={membersOf(session, id)} />
        </div>
      )}
    </div>
  )
})

export function RowCards({ id, relation, rows, tail }: EditorProps): ReactNode {
  return (
    <DragArea id={id} relation={relation} rows={rows}>
      <div className="flex flex-col gap-2">
        {[...rows, ...tail].map((row) => (
          <RowCard key={row.id} {...row} parentId={id} relation={relation} />
        ))}
      </div>
    </DragArea>
  )
}
