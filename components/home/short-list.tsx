'use client'

import type { ReactNode } from 'react'
import { CustomCell } from '@/components/custom/custom-cell'
import { DeletedBadge } from '@/components/delete/deleted-badge'
import { FieldValue } from '@/components/fields/field-value'
import { Excerpt } from '@/components/fields/values/excerpt'
import { useModel } from '@/components/shell/model-context'
import { Link } from '@/components/ui/link'
import { formatTotal, inSentence } from '@/components/ui/wording'
import { own } from '@/lib/model/collections/own'
import { findEntity, resolvePath } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { recordAddress } from '@/lib/model/wire/addresses'
import { isPage, type Row } from '@/lib/model/wire/rows'

function Detail({ entity, row, path }: { entity: Entity; row: Row; path: string }): ReactNode {
  const { field, relations = [] } = resolvePath(useModel(), entity, path) ?? {}
  const label = (field ?? relations.at(-1))?.label ?? path
  const related = row.relations[path]
  const value = row.values[path] ?? null
  const excerpt = own(row.excerpts, path)
  if (!related && value === null && excerpt === undefined) return null
  if (isPage(related)) return <span>{`${formatTotal(related.total)} ${inSentence(label)}`}</span>
  return (
    <span title={label} className="max-w-full truncate">
      <span className="sr-only">{label}: </span>
      {!field ? (
        (related?.label ?? value)
      ) : excerpt === undefined ? (
        <CustomCell field={field} value={value} row={row}>
          <FieldValue field={field} value={value} />
        </CustomCell>
      ) : (
        <Excerpt field={field} text={excerpt} />
      )}
    </span>
  )
}

export function ShortList({
  entityName,
  rows,
  columns,
}: {
  entityName: string
  rows: Row[]
  columns: string[]
}): ReactNode {
  const entity = findEntity(useModel(), entityName)
  if (!entity) return null
  return (
    <ul className="px-2">
      {rows.map((row, at) => (
        <li
          key={row.key || at}
          className="relative flex min-h-9 flex-wrap items-center gap-x-3 rounded-md px-2 py-1.5 hover:bg-hover max-sm:*:w-full"
        >
          {entity.key.length > 0 ? (
            <Link
              href={recordAddress(entity.name, row.address ?? row.key)}
              className="mr-auto max-w-full truncate rounded-xs font-medium after:absolute after:inset-0"
            >
              {row.label}
            </Link>
          ) : (
            <span className="mr-auto max-w-full truncate font-medium">{row.label}</span>
          )}
          <span className="flex max-w-full flex-wrap items-center gap-x-3 text-muted">
            <DeletedBadge row={row} />
            {columns.map((path) => (
              <Detail key={path} entity={entity} row={row} path={path} />
            ))}
          </span>
        </li>
      ))}
    </ul>
  )
}
