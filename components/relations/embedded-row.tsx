'use client'

import { CornerDownRight, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { CellError } from '@/components/form/cell-error'
import { cellName, listOf, rowOf } from '@/components/form/draft/cells'
import { canRestructure } from '@/components/form/draft/members'
import { addOne } from '@/components/form/session/row-actions'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { Button } from '@/components/ui/button'
import { helpStyles } from '@/components/ui/input-styles'
import { inSentence } from '@/components/ui/wording'
import { targetOf } from '@/lib/model/entities/lookup'
import { placeOfList, type ListProps } from './list-props'
import { listSource } from './list-source'
import { RelationPicker } from './picker/relation-picker'
import { RowCard } from './row-cards'

/** The other side of a one-to-one, as a sub-form that can be added and removed. */
export function EmbeddedRow(props: ListProps): ReactNode {
  const session = useSession()
  const { id, relation } = props
  const place = placeOfList(props)
  const { ids, served } = useSelected(({ draft }) => listOf(draft, place))
  const editable = useSelected((state) => canRestructure(state, id, relation))
  const target = targetOf(session.model, relation)
  const rows = ids.map((row) => rowOf(session.draft, row))
  const shown = rows.findLast((row) => !row.removed) ?? rows.at(-1)
  const isVacant = editable && (!shown || shown.removed)
  // A row that is only unlinked lives on, so a new one cannot be written over it.
  const canAdd = isVacant && (served.length ? relation.removal === 'delete' : !target.cannot.create)
  const canLink = isVacant && !relation.owned && (!served.length || relation.removal === 'unlink')
  const { entity, scope, onPick } = listSource(session, props)
  const prompt = `Link an existing ${inSentence(target.title)}`

  return (
    <section aria-label={relation.label} className="flex flex-col gap-2 border-t pb-5 last:pb-0">
      <h2 id={cellName(place)} tabIndex={-1} className="-mb-2 flex h-10 items-center gap-1.5 font-semibold">
        <CornerDownRight className="-ml-0.5 size-3.5! text-faint" />
        {relation.label}
      </h2>
      {relation.help && <p className={helpStyles}>{relation.help}</p>}
      <CellError {...place} />
      {shown && (
        <RowCard key={shown.id} id={shown.id} parentId={id} relation={relation} number={1} movable={false} />
      )}
      <div className="flex flex-wrap items-center gap-2 empty:hidden">
        {!shown && !editable && <span className="text-faint">None</span>}
        {canAdd && (
          <Button id={`${cellName(place)}-add`} onClick={() => addOne(session, place)}>
            <Plus className="-ml-0.5" />
            Add {inSentence(relation.label)}
          </Button>
        )}
        {canLink && (
          <div className="w-64 max-w-full">
            <RelationPicker
              entity={entity}
              relation={relation.name}
              scope={scope}
              value={null}
              label={prompt}
              placeholder={`${prompt}…`}
              onChange={(choice) => choice && onPick(choice)}
            />
          </div>
        )}
      </div>
    </section>
  )
}
