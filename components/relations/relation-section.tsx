'use client'

import { clsx } from 'clsx'
import { ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { CellError, errorId } from '@/components/form/cell-error'
import { cellName, countIn, listOf } from '@/components/form/draft/cells'
import type { RowId } from '@/components/form/draft/types'
import { isEditing, isOpen as isSectionOpen } from '@/components/form/session/arrangement'
import { patchView } from '@/components/form/session/list-view'
import { useError, useSelected, useSession } from '@/components/form/session/use-session'
import { Badge } from '@/components/ui/badge'
import { helpStyles } from '@/components/ui/input-styles'
import { formatTotal } from '@/components/ui/wording'
import type { Relation } from '@/lib/model/entities/types'
import { ListButtons } from './related/list-buttons'
import { RelatedList } from './related/related-list'
import { RelationRows } from './relation-rows'
import { RowSearch } from './row-search'

const worthSearching = 20

/** A to-many under its heading. Nothing in it is loaded or rendered while it is closed. */
export function RelationSection({ id, relation }: { id: RowId; relation: Relation }): ReactNode {
  const session = useSession()
  const place = { id, name: relation.name }
  const list = useSelected(({ draft }) => listOf(draft, place))
  const count = useSelected(({ draft }) => countIn(draft, place))
  const isOpen = useSelected((state) => isSectionOpen(state, place))
  const editing = useSelected((state) => isEditing(state, place))
  const error = useError(place)
  const isSearchable = isOpen && editing && Math.max(count, list.total.count) > worthSearching
  const Rows = editing ? RelationRows : RelatedList

  return (
    <section
      aria-label={relation.label}
      data-folded={(relation.listed && !isOpen) || undefined}
      className={clsx('border-t', isOpen && 'pb-5 last:pb-0')}
    >
      <div className="flex min-h-10 items-center justify-between gap-3">
        <h2 className="min-w-0 flex-1">
          <button
            id={cellName(place)}
            type="button"
            aria-expanded={isOpen}
            aria-describedby={error && errorId(place)}
            className="group flex h-8 w-full items-center gap-1.5 rounded-md text-left font-semibold"
            onClick={() => patchView(session, place, { open: !isOpen })}
          >
            <ChevronRight
              className={clsx(
                '-ml-1 text-faint transition-transform group-hover:text-ink',
                isOpen && 'rotate-90',
              )}
            />
            <span className="truncate">{relation.label}</span>
            <Badge tone={error ? 'danger' : 'neutral'}>{formatTotal({ ...list.total, count })}</Badge>
          </button>
        </h2>
        {isSearchable && <RowSearch id={id} relation={relation} />}
        {relation.listed && <ListButtons id={id} relation={relation} />}
      </div>
      {isOpen && relation.help && <p className={clsx(helpStyles, '-mt-1 mb-2')}>{relation.help}</p>}
      <CellError {...place} className="mb-2" />
      {isOpen && <Rows id={id} relation={relation} />}
    </section>
  )
}
