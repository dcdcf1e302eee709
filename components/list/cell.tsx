import type { ReactNode } from 'react'
import { FieldValue } from '@/components/fields/field-value'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { formatTotal, inSentence } from '@/components/ui/wording'
import type { Relation } from '@/lib/model/types'
import { listAddress, recordAddress } from '@/lib/wire/addresses'
import { isPage, type Row, type Total } from '@/lib/wire/rows'
import type { ListColumn } from './columns'

function ChildCount({
  relation,
  total,
  parent,
}: {
  relation: Relation
  total: Total
  parent?: Row
}): ReactNode {
  const count = formatTotal(total)
  if (!total.count) return <span className="text-faint">{count}</span>
  if (!relation.inverse || !parent) return count
  const filter = new URLSearchParams({ [`where.${relation.inverse}.eq`]: parent.key })
  return (
    <Link
      href={listAddress(relation.target, filter)}
      title={`Show the ${inSentence(relation.label)} of ${parent.label}`}
      className={`${linkStyles} -mx-2 px-2 py-1`}
    >
      {count}
    </Link>
  )
}

export function Cell({
  column: { path, field, relation },
  row,
}: {
  column: ListColumn
  row: Row
}): ReactNode {
  if (field) {
    return (
      <div className="max-w-60 truncate md:max-w-sm">
        <FieldValue field={field} value={row.values[path]} filled={row.filled?.[path]} />
      </div>
    )
  }
  const related = row.relations[path]
  if (!relation || !related) return <span className="text-faint">—</span>
  if (isPage(related)) {
    return (
      <ChildCount
        relation={relation}
        total={related.total}
        parent={relation.name === path ? row : undefined}
      />
    )
  }
  return (
    <Link
      href={recordAddress(relation.target, related.key)}
      className={`${linkStyles} block w-fit max-w-60 truncate`}
    >
      {related.label}
    </Link>
  )
}
