'use client'

import { Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { cellName } from '@/components/form/draft/cells'
import { addBlank, hasRoom } from '@/components/form/session/row-actions'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { Button } from '@/components/ui/button'
import { countOf, inSentence } from '@/components/ui/wording'
import { needsValue, targetOf } from '@/lib/model/entities/lookup'
import { placeOfList, type ListProps } from './list-props'
import { listSource, pickedEntity } from './list-source'
import { MultiPicker } from './picker/multi-picker'

export function AddControls(props: ListProps): ReactNode {
  const session = useSession()
  const { relation } = props
  const list = placeOfList(props)
  const target = targetOf(session.model, relation)
  const isFull = useSelected((state) => !hasRoom(state, list))
  const picked = inSentence(pickedEntity(session.model, relation).plural)
  // Rows that each need a text written, as comments do, are not added by picking.
  const isWritten = target.fields.some((field) => field.bulky && needsValue(field))
  const canPick = relation.far
    ? !target.cannot.create && !isWritten
    : !relation.owned && !target.cannot.update
  const prompt = relation.far ? `Add ${picked}` : `Link existing ${picked}`

  return (
    <>
      {!target.cannot.create && (
        <Button id={`${cellName(list)}-add`} disabled={isFull} onClick={() => addBlank(session, list)}>
          <Plus className="-ml-0.5" />
          Add {inSentence(target.title)}
        </Button>
      )}
      {canPick && !isFull && (
        <div className="w-64 max-w-full">
          <MultiPicker {...listSource(session, props)} value={[]} label={prompt} placeholder={`${prompt}…`} />
        </div>
      )}
      {isFull && <span className="text-faint">At most {countOf(relation.max ?? 0, target)}</span>}
    </>
  )
}
