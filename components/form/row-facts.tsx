'use client'

import type { ReactNode } from 'react'
import { FieldValue } from '@/components/fields/field-value'
import type { Field } from '@/lib/model/entities/types'
import { own, rowOf } from './draft/cells'
import type { RowId } from './draft/types'
import { useSelected } from './session/use-session'

/** A stored row's generated values, in one quiet line. */
export function RowFacts({ id, fields }: { id: RowId; fields: Field[] }): ReactNode {
  const row = useSelected(({ draft }) => rowOf(draft, id))
  const known = fields.filter(({ name }) => (own(row.cells, name) ?? null) !== null)
  if (row.state !== 'stored' || !known.length) return null
  return (
    <dl className="col-span-full flex flex-wrap gap-x-5 gap-y-1 text-xs">
      {known.map((field) => (
        <div key={field.name} className="flex min-w-0 gap-1.5">
          <dt className="shrink-0 text-faint">{field.label}</dt>
          <dd className="truncate text-muted">
            <FieldValue field={field} value={own(row.cells, field.name)} />
          </dd>
        </div>
      ))}
    </dl>
  )
}
