'use client'

import { Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { cellName } from '@/components/form/draft/cells'
import { canRestructure } from '@/components/form/draft/members'
import type { RowId } from '@/components/form/draft/types'
import { patchView } from '@/components/form/session/list-view'
import { addBlank } from '@/components/form/session/row-actions'
import type { Session } from '@/components/form/session/session'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { inSentence } from '@/components/ui/wording'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Relation } from '@/lib/model/entities/types'
import { placeOfList, type ListProps } from './list-props'

const pillStyles = 'flex h-7 max-w-full items-center gap-1 rounded-md border border-dashed px-2'

/** Starts a row at once where that is all that can be done, and otherwise opens the editor at its first control. */
function start(session: Session, props: ListProps): void {
  const { relation } = props
  const place = placeOfList(props)
  flushSync(() => patchView(session, place, { open: true, editing: true }))
  const isCreatable = !targetOf(session.model, relation).cannot.create
  if (isCreatable && relation.owned && !relation.far) return addBlank(session, place)
  const heading = document.getElementById(cellName(place))
  const control = heading?.closest('section')?.querySelector<HTMLElement>('[id$="-add"], input')
  ;(control ?? heading)?.focus()
}

function EmptyRelation(props: ListProps): ReactNode {
  const session = useSession()
  const { id, relation } = props
  const { cannot } = targetOf(session.model, relation)
  const canLink = relation.kind === 'manyToMany' || (!relation.owned && !relation.far && !cannot.update)
  const canStart = useSelected((state) => canRestructure(state, id, relation)) && (!cannot.create || canLink)
  const label = <span className="truncate">{relation.label}</span>
  if (!canStart) return <span className={`${pillStyles} text-faint`}>{label}</span>
  return (
    <button
      type="button"
      aria-label={`Add ${inSentence(relation.label)}`}
      title={relation.help}
      className={`${pillStyles} border-line-strong text-muted hover:bg-hover hover:text-ink`}
      onClick={() => start(session, props)}
    >
      <Plus className="size-3.5! text-faint" />
      {label}
    </button>
  )
}

/** The relations that have no rows, in one place. */
export function EmptyRelations({ id, relations }: { id: RowId; relations: Relation[] }): ReactNode {
  return (
    <section aria-label="Nothing yet" className="border-t">
      <h2 className="flex h-10 items-center font-semibold text-muted">Nothing yet</h2>
      <ul className="flex flex-wrap gap-1.5">
        {relations
          .toSorted((a, b) => a.label.localeCompare(b.label, 'en'))
          .map((relation) => (
            <li key={relation.name} className="max-w-full">
              <EmptyRelation id={id} relation={relation} />
            </li>
          ))}
      </ul>
    </section>
  )
}
