'use client'

import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { helpStyles, labelStyles } from '@/components/ui/input-styles'
import { isLong } from '@/lib/model/entities/form-sections'
import { CellControl } from './cell-control'
import { CellError } from './cell-error'
import { cellName } from './draft/cells'
import { isFixed, isLocked, isRelation, type Member } from './draft/members'
import type { RowId } from './draft/types'
import { useSelected } from './session/use-session'

/** A control that always has a value, or gets one by itself, needs no mark. */
export function RequiredMark({ id, member }: { id: RowId; member: Member }): ReactNode {
  const locked = useSelected((state) => isLocked(state, id))
  const fillsItself =
    !isRelation(member) &&
    (member.type === 'boolean' ||
      member.list ||
      member.generated ||
      member.automatic ||
      member.default === '')
  if (!member.required || isFixed(member) || locked || fillsItself) return null
  return <span aria-hidden title="Required" className="ml-0.5 text-danger-ink after:content-['*']" />
}

export function LabelledCell({ id, member }: { id: RowId; member: Member }): ReactNode {
  const cell = cellName({ id, name: member.name })
  const isWide = !isRelation(member) && isLong(member)
  return (
    <div
      data-wide={isWide || undefined}
      className={clsx('flex min-w-0 flex-col gap-1', isWide && 'col-span-full')}
    >
      <label htmlFor={cell} className={clsx(labelStyles, 'self-start')}>
        {member.label}
        <RequiredMark id={id} member={member} />
      </label>
      <CellControl id={id} member={member} helpId={member.help && `${cell}-help`} />
      <CellError id={id} name={member.name} />
      {member.help && (
        <p id={`${cell}-help`} className={clsx(helpStyles, 'whitespace-pre-line')}>
          {member.help}
        </p>
      )}
    </div>
  )
}
