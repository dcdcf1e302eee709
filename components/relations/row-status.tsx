'use client'

import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { DeletedBadge } from '@/components/delete/deleted-badge'
import { rowOf } from '@/components/form/draft/cells'
import { labelInList } from '@/components/form/draft/labels'
import type { DraftRow } from '@/components/form/draft/types'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { Badge } from '@/components/ui/badge'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Relation } from '@/lib/model/entities/types'
import type { ListProps } from './list-props'

/** A removed, unread or linked row shows only its label, and what the save will do with it. */
export const hasCells = (row: DraftRow): boolean => !row.removed && !row.unread && row.state !== 'linked'

function Fate({ row, relation }: { row: DraftRow; relation: Relation }): ReactNode {
  const { model } = useSession()
  if (row.removed && row.state !== 'stored') return <Badge>Removed</Badge>
  if (row.removed && relation.removal === 'delete') {
    // A join row goes by the label of its far side, which is not what is deleted.
    const subject = relation.far ? `${targetOf(model, relation).title} will` : 'Will'
    return <Badge tone="danger">{subject} be deleted</Badge>
  }
  if (row.removed) return <Badge tone="warning">Will be unlinked</Badge>
  if (row.state === 'stored') return <DeletedBadge row={row} />
  if (row.state === 'new') return <Badge tone="success">New</Badge>
  if (!row.owner) return <Badge tone="success">Will be linked</Badge>
  return (
    <Badge tone="warning" className="min-w-0 shrink!">
      <span className="truncate">Will move from {row.owner.label}</span>
    </Badge>
  )
}

/** `id` is the row itself, and `relation` the one that it is in. */
export function RowStatus({ id, relation }: ListProps): ReactNode {
  const row = useSelected(({ draft }) => rowOf(draft, id))
  const label = useSelected((state) => labelInList(state, id, relation))
  return (
    <div className="flex min-w-0 flex-1 items-center gap-2">
      <span className={clsx('truncate', row.removed ? 'text-faint line-through' : 'font-medium')}>
        {label}
      </span>
      <Fate row={row} relation={relation} />
    </div>
  )
}
