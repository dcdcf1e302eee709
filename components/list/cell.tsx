import type { ReactNode } from 'react'
import { CustomCell } from '@/components/custom/custom-cell'
import { WithDeletedBadge } from '@/components/delete/deleted-badge'
import { FieldValue } from '@/components/fields/field-value'
import { Excerpt } from '@/components/fields/values/excerpt'
import { NoValue } from '@/components/fields/values/no-value'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { formatTotal, inSentence } from '@/components/ui/wording'
import { own } from '@/lib/model/collections/own'
import type { Relation } from '@/lib/model/entities/types'
import { listAddress, recordAddress } from '@/lib/model/wire/addresses'
import { isPage, type Row, type Total } from '@/lib/model/wire/rows'
import type { ListColumn } from './columns'

function ChildCount({
  relation,
  total,
  parent,
}: {
  relation: Relation
  total: Total
  parent: Row
}): ReactNode {
  const count = formatTotal(total)
  if (!total.count) return <span className="text-faint">{count}</span>
  if (!relation.inverse) return count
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
  const excerpt = own(row.excerpts, path)
  if (field && excerpt !== undefined) {
    return (
      <div className="max-w-(--cap) truncate">
        <Excerpt field={field} text={excerpt} />
      </div>
    )
  }
  if (field) {
    return (
      <div className="max-w-(--cap) truncate">
        <CustomCell field={field} value={row.values[path]} row={row}>
          <FieldValue
            field={field}
            value={row.values[path]}
            filled={row.filled?.[path]}
            rowKey={path === field.name ? row.key : undefined}
          />
        </CustomCell>
      </div>
    )
  }
  const related = row.relations[path]
  // A relation that is reached through another comes as its label alone.
  if (!relation || !related)
    return <div className="max-w-(--cap) truncate">{row.values[path] ?? <NoValue />}</div>
  if (isPage(related)) {
    return <ChildCount relation={relation} total={related.total} parent={row} />
  }
  return (
    <WithDeletedBadge row={related}>
      <Link
        href={recordAddress(relation.target, related.address ?? related.key)}
        className={`${linkStyles} block w-fit max-w-(--link-cap) truncate`}
      >
        {related.label}
      </Link>
    </WithDeletedBadge>
  )
}
