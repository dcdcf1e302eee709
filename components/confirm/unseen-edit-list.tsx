import type { ReactNode } from 'react'
import { FieldValue } from '@/components/fields/field-value'
import { useModel } from '@/components/shell/model-context'
import { formatCount } from '@/components/ui/wording'
import { groupBy } from '@/lib/model/collections/grouping'
import { findField, findRelation, getEntity } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { UnseenEdit } from './base'

const mostRows = 20

function Line({
  entity,
  edit: { field: name, link, theirs },
}: {
  entity: Entity
  edit: UnseenEdit
}): ReactNode {
  const field = findField(entity, name)
  const relation = link && findRelation(entity, link.relation)
  return (
    <p className="line-clamp-6 wrap-anywhere">
      <span className="text-muted">{(relation ?? field)?.label ?? name} is now</span>{' '}
      {link?.label ?? (field && theirs !== null ? <FieldValue field={field} value={theirs} /> : <i>empty</i>)}
    </p>
  )
}

function RowEdits({ edits }: { edits: UnseenEdit[] }): ReactNode {
  const model = useModel()
  const [first] = edits
  if (!first) return null
  const entity = getEntity(model, first.entity)
  const byMember = new Map(edits.map((edit) => [edit.link?.relation ?? edit.field, edit]))
  // The version says nothing that another field does not say better.
  if (byMember.size > 1) byMember.delete(entity.version ?? '')
  return (
    <li className="px-3 py-2">
      <p className="truncate">
        <span className="text-muted">{entity.title}</span> <span className="font-medium">{first.label}</span>
      </p>
      {[...byMember].map(([name, edit]) => (
        <Line key={name} entity={entity} edit={edit} />
      ))}
    </li>
  )
}

/** What others have stored, row by row. */
export function UnseenEditList({ edits }: { edits: UnseenEdit[] }): ReactNode {
  const rows = [...groupBy(edits, ({ entity, key }) => `${entity}/${key}`)]
  return (
    <ul aria-label="Their changes" className="divide-y rounded-lg border">
      {rows.slice(0, mostRows).map(([name, group]) => (
        <RowEdits key={name} edits={group} />
      ))}
      {rows.length > mostRows && (
        <li className="px-3 py-2 text-muted">and {formatCount(rows.length - mostRows)} more</li>
      )}
    </ul>
  )
}
