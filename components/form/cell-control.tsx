'use client'

import type { ReactNode } from 'react'
import type { ControlProps } from '@/components/fields/props'
import { PickerCell } from '@/components/relations/picker-cell'
import { errorId } from './cell-error'
import { ComputedCell } from './computed-cell'
import { cellName } from './draft/cells'
import { isFixed, isLocked, isRelation, type Member } from './draft/members'
import type { RowId } from './draft/types'
import { FieldCell } from './field-cell'
import { useError, useSelected } from './session/use-session'

interface Props extends Pick<ControlProps, 'label' | 'compact'> {
  id: RowId
  member: Member
  helpId?: string
}

/** The input or the picker of one cell, wired to the form. */
export function CellControl({ id, member, helpId, label, compact }: Props): ReactNode {
  const place = { id, name: member.name }
  const invalid = !!useError(place)
  const disabled = useSelected((session) => isFixed(member) || isLocked(session, id))
  const describedBy = [invalid && errorId(place), helpId].filter(Boolean).join(' ') || undefined
  const control = { id: cellName(place), label, compact, invalid, disabled, describedBy }
  if (isRelation(member)) return <PickerCell rowId={id} relation={member} control={control} />
  const Cell = member.computed ? ComputedCell : FieldCell
  return <Cell rowId={id} field={member} control={control} />
}
