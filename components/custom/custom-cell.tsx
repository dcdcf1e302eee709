'use client'

import type { CellProps } from 'inlay-admin/ui'
import { CircleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Field } from '@/lib/model/entities/types'
import type { Row } from '@/lib/model/wire/rows'
import type { Value } from '@/lib/model/wire/values'
import { CustomView } from './custom-view'

interface Props {
  field: Field
  value: Value | undefined
  row: Row
  /** The value as Inlay shows it. */
  children: ReactNode
}

/** A value in a list, in the user's own component if its field has one. */
export function CustomCell({ field, value, row, children }: Props): ReactNode {
  if (!field.cell || value === undefined) return children
  return (
    <CustomView<CellProps>
      // A cell that failed on one value gets another chance with the next.
      key={String(value)}
      name={field.cell}
      waiting={children}
      failed={({ message }) => (
        <span title={message} className="inline-flex items-center gap-1">
          <CircleAlert aria-hidden={false} role="img" aria-label={message} className="text-danger-ink" />
          {children}
        </span>
      )}
    >
      {(Cell) => <Cell value={value} field={field} row={row} defaultCell={children} />}
    </CustomView>
  )
}
