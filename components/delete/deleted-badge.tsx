import type { ReactNode } from 'react'
import { Badge } from '@/components/ui/badge'
import type { RowLink } from '@/lib/model/wire/rows'

/** Shows nothing for a live row. */
export function DeletedBadge({
  row,
  className,
}: {
  row?: Pick<RowLink, 'deleted'> | null
  className?: string
}): ReactNode {
  return (
    row?.deleted && (
      <Badge tone="warning" className={className}>
        Deleted
      </Badge>
    )
  )
}

/** Puts the badge after a row's name, which gives way to it where room is short. */
export function WithDeletedBadge({
  row,
  children,
}: {
  row: Pick<RowLink, 'deleted'>
  children: ReactNode
}): ReactNode {
  if (!row.deleted) return children
  return (
    <div className="flex items-center gap-1.5">
      {children}
      <DeletedBadge row={row} />
    </div>
  )
}
