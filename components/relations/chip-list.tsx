'use client'

import { Pencil } from 'lucide-react'
import { Fragment, memo, type ReactNode } from 'react'
import { CellError } from '@/components/form/cell-error'
import { cellName, rowOf } from '@/components/form/draft/cells'
import { labelInList } from '@/components/form/draft/labels'
import { canRestructure } from '@/components/form/draft/members'
import { isStoredKey, newRowFor, pickedKey } from '@/components/form/draft/picks'
import { openDialog } from '@/components/form/session/picking'
import { remove, restore } from '@/components/form/session/row-actions'
import { useError, useSelected, useSession } from '@/components/form/session/use-session'
import { IconButton } from '@/components/ui/icon-button'
import { inSentence } from '@/components/ui/wording'
import { recordAddress } from '@/lib/model/wire/addresses'
import type { EditorProps, RowProps } from './list-props'
import { listSource, pickedEntity } from './list-source'
import { Chip } from './picker/chip'
import { MultiPicker } from './picker/multi-picker'

const RowChip = memo(function RowChip({ id, parentId, relation }: RowProps): ReactNode {
  const session = useSession()
  const list = { id: parentId, name: relation.name }
  const { far } = relation
  const row = useSelected(({ draft }) => rowOf(draft, id))
  const label = useSelected((state) => labelInList(state, id, relation))
  const key = useSelected((state) => (far ? pickedKey(state, { id, name: far }) : row.key || null))
  const deleted = useSelected(
    ({ draft, model }) =>
      row.deleted ?? draft.picked[`${pickedEntity(model, relation).name}/${key}`]?.deleted,
  )
  const editable = useSelected((state) => canRestructure(state, parentId, relation))
  const errors = [useError({ id, name: '' }), useError({ id, name: far ?? '' })]
  const unsaved = far ? newRowFor(session.draft, key) : row.state === 'new' ? row : undefined
  const isOwn = unsaved && (unsaved.id === id || unsaved.parent?.id === id)
  const removable = editable && (row.state !== 'stored' || relation.removal !== 'none')

  return (
    <span id={cellName({ id, name: '' })} tabIndex={-1} className="flex max-w-full items-center rounded">
      <Chip
        label={row.owner ? `${label} (moves from ${row.owner.label})` : label}
        href={
          key !== null && isStoredKey(key)
            ? recordAddress(pickedEntity(session.model, relation).name, key)
            : undefined
        }
        state={row.removed ? 'removed' : row.state === 'stored' ? undefined : 'added'}
        deleted={deleted}
        invalid={errors.some(Boolean)}
        onRemove={removable ? () => remove(session, list, id) : undefined}
        onRestore={() => restore(session, list, id)}
      />
      {isOwn && (
        <IconButton
          label={`Edit ${label}`}
          className="size-6!"
          onClick={() => openDialog(session, { id: unsaved.id })}
        >
          <Pencil className="size-3" />
        </IconButton>
      )}
    </span>
  )
})

export function ChipList({ id, relation, rows, tail }: EditorProps): ReactNode {
  const session = useSession()
  const editable = useSelected((state) => canRestructure(state, id, relation))
  const prompt = `Add ${inSentence(pickedEntity(session.model, relation).plural)}`
  const chip = (row: EditorProps['rows'][number]): ReactNode => (
    <RowChip key={row.id} {...row} parentId={id} relation={relation} />
  )
  const gap = tail.length > 0 && (
    <span key="gap" className="px-1 text-faint">
      …
    </span>
  )
  const chips = [...rows.map(chip), gap, ...tail.map(chip)]

  return (
    <>
      {editable ? (
        <MultiPicker
          {...listSource(session, { id, relation })}
          value={[]}
          label={prompt}
          placeholder={`${prompt}…`}
        >
          {chips}
        </MultiPicker>
      ) : (
        <div className="flex flex-wrap gap-1 empty:hidden">{chips}</div>
      )}
      {[...rows, ...tail].map((row) => (
        <Fragment key={row.id}>
          <CellError id={row.id} name="" />
          {relation.far && <CellError id={row.id} name={relation.far} />}
        </Fragment>
      ))}
    </>
  )
}
