'use client'

import { Pencil } from 'lucide-react'
import { useMemo, type ReactNode } from 'react'
import type { ControlProps } from '@/components/fields/props'
import { isWithin, rowOf, viaOf } from '@/components/form/draft/cells'
import { pickLabel } from '@/components/form/draft/labels'
import { isStoredKey, newRowFor, pickedKey, pickedRow } from '@/components/form/draft/picks'
import { pickerScope, unsavedChoices } from '@/components/form/draft/scope'
import type { RowId } from '@/components/form/draft/types'
import { createFromPicker, openDialog, pick } from '@/components/form/session/picking'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { IconButton } from '@/components/ui/icon-button'
import { inSentence } from '@/components/ui/wording'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Relation } from '@/lib/model/entities/types'
import { recordAddress } from '@/lib/model/wire/addresses'
import { RelationPicker } from './picker/relation-picker'

interface Props {
  rowId: RowId
  relation: Relation
  control: ControlProps
}

export function PickerCell({ rowId, relation, control }: Props): ReactNode {
  const session = useSession()
  const place = { id: rowId, name: relation.name }
  const target = targetOf(session.model, relation)
  const key = useSelected((state) => pickedKey(state, place))
  const label = useSelected((state) => pickLabel(state, relation, key))
  const deleted = useSelected(({ draft }) => pickedRow(draft, relation, key)?.deleted)
  const value = useMemo(() => (key === null ? null : { key, label, deleted }), [key, label, deleted])
  const unsaved = newRowFor(session.draft, key)
  const isEditable =
    unsaved &&
    !control.disabled &&
    viaOf(session, unsaved.id)?.kind === 'belongsTo' &&
    !isWithin(session.draft, rowId, unsaved.id)

  return (
    <div className="flex items-center gap-1 *:first:min-w-0 *:first:flex-1">
      <RelationPicker
        {...control}
        entity={rowOf(session.draft, rowId).entity}
        relation={relation.name}
        scope={() => pickerScope(session, place)}
        extras={() => unsavedChoices(session, relation.target, rowId)}
        value={value}
        required={relation.required}
        href={key !== null && isStoredKey(key) ? recordAddress(target.name, key) : undefined}
        onChange={(choice) => pick(session, place, choice)}
        onCreate={target.cannot.create ? undefined : (text) => createFromPicker(session, place, text)}
      />
      {isEditable && (
        <IconButton
          label={`Edit the new ${inSentence(target.title)}`}
          data-stop
          onClick={() => openDialog(session, { id: unsaved.id })}
        >
          <Pencil />
        </IconButton>
      )}
    </div>
  )
}
