'use client'

import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { FieldValue } from '@/components/fields/field-value'
import type { ControlProps } from '@/components/fields/props'
import { isNumeric } from '@/components/relations/table/table-layout'
import type { Field } from '@/lib/model/entities/types'
import { own, rootId, rowOf } from './draft/cells'
import type { RowId } from './draft/types'
import { useSelected } from './session/use-session'

interface Props {
  rowId: RowId
  field: Field
  control: ControlProps
}

/** The server works the value out from what is stored, so it lags behind unsaved edits. */
export function ComputedCell({ rowId, field, control }: Props): ReactNode {
  const value = useSelected(({ draft }) => own(rowOf(draft, rowId).cells, field.name))
  const lags = useSelected(({ summary }) => rowId === rootId && summary.length > 0)
  return (
    <div
      className={clsx(
        'flex min-h-8 items-center gap-2',
        control.compact && ['px-2 text-muted', isNumeric(field) && 'justify-end'],
      )}
    >
      <output
        id={control.id}
        aria-live="off"
        aria-label={control.label}
        aria-describedby={control.describedBy}
        className={clsx(
          'min-w-0',
          control.compact ? 'truncate' : 'font-medium wrap-anywhere',
          lags && 'text-muted',
        )}
      >
        <FieldValue field={field} value={value} />
      </output>
      {lags && <span className="shrink-0 text-xs text-faint">as last saved</span>}
    </div>
  )
}
