'use client'

import type { ReactNode } from 'react'
import { FieldInput } from '@/components/fields/field-input'
import type { ControlProps } from '@/components/fields/props'
import { withBase } from '@/components/navigation/base-path'
import type { Field } from '@/lib/model/entities/types'
import { afterClick } from './after-click'
import { CustomRow } from './custom-row'
import { cellName, cellValue, own, rowOf } from './draft/cells'
import { isLocked } from './draft/members'
import type { RowId } from './draft/types'
import { fieldFault } from './draft/validate'
import { useSelected, useSession } from './session/use-session'

interface Props {
  rowId: RowId
  field: Field
  control: ControlProps
}

export function FieldCell({ rowId, field, control }: Props): ReactNode {
  const session = useSession()
  const place = { id: rowId, name: field.name }
  const row = useSelected(({ draft }) => rowOf(draft, rowId))
  const value = useSelected((state) => cellValue(state, place))
  const isNew = row.state === 'new'
  const original = isNew ? undefined : own(row.cells, field.name)

  const checkEdit = (): void => {
    if (isLocked(session, rowId)) return
    const edit = session.edits[cellName(place)]
    const fault = edit !== undefined && edit !== original && fieldFault(session, rowId, field)
    if (fault) session.flag([{ ...place, ...fault }])
  }

  const input = (
    <FieldInput
      {...control}
      field={field}
      value={isNew ? (value ?? null) : value}
      original={original}
      isNew={isNew}
      filled={own(row.filled, field.name)}
      href={
        field.type === 'bytes' && !isNew
          ? withBase(`/api/data/${row.entity}/${row.key}/${field.name}`)
          : undefined
      }
      entityName={row.entity}
      rowKey={isNew ? undefined : row.key}
      onChange={(next) => session.edit({ [cellName(place)]: next })}
      onBlur={() => afterClick(checkEdit)}
    />
  )
  return field.input ? <CustomRow id={rowId}>{input}</CustomRow> : input
}
