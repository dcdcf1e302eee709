'use client'

import { List, Pencil, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { rowOf } from '@/components/form/draft/cells'
import { canRestructure } from '@/components/form/draft/members'
import { isEditing, isOpen } from '@/components/form/session/arrangement'
import { patchView } from '@/components/form/session/list-view'
import { addBlank, canAdd } from '@/components/form/session/row-actions'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { useModel } from '@/components/shell/model-context'
import { Button, buttonStyles } from '@/components/ui/button'
import { Link } from '@/components/ui/link'
import { inSentence } from '@/components/ui/wording'
import { holderOf, targetOf } from '@/lib/model/entities/lookup'
import { newChildAddress } from '@/lib/model/wire/addresses'
import { placeOfList, type ListProps } from '../list-props'

/** Leads to the record's own form, unless that could not name this parent, or this form has work to lose. */
function NewButton({ id, relation }: ListProps): ReactNode {
  const session = useSession()
  const model = useModel()
  const place = placeOfList({ id, relation })
  const { key } = useSelected(({ draft }) => rowOf(draft, id))
  const isAddable = useSelected((state) => canAdd(state, place))
  const hasWork = useSelected(({ summary }) => summary.length > 0)
  const target = targetOf(model, relation)
  const holder = holderOf(model, relation)
  const label = `New ${inSentence(target.title)}`
  const content = (
    <>
      <Plus className="-ml-0.5" />
      <span data-word className="max-sm:sr-only">
        New
      </span>
    </>
  )
  const hasPage = key && !holder.hidden && !holder.readOnly && !relation.readOnly && !target.cannot.create
  if (hasPage && !(hasWork && isAddable)) {
    return (
      <Link
        href={newChildAddress(target.name, holder.name, key)}
        aria-label={label}
        title={label}
        className={buttonStyles({ variant: 'ghost', size: 'sm' })}
      >
        {content}
      </Link>
    )
  }
  return (
    isAddable && (
      <Button
        variant="ghost"
        size="sm"
        aria-label={label}
        title={label}
        onClick={() => addBlank(session, place)}
      >
        {content}
      </Button>
    )
  )
}

/** Beside the heading of related records: "New", and the switch between their list and their inline editor. */
export function ListButtons(props: ListProps): ReactNode {
  const session = useSession()
  const { id, relation } = props
  const place = placeOfList(props)
  const editing = useSelected((state) => isOpen(state, place) && isEditing(state, place))
  const editable = useSelected((state) => canRestructure(state, id, relation))
  // The list shows what is stored, so it would hide an edit that is still to be saved.
  const isStuck = useSelected(({ summary }) => summary.length > 0) && editing
  const word = editing ? 'Show as list' : 'Edit inline'
  const Icon = editing ? List : Pencil
  return (
    <div className="-mr-2 flex shrink-0 items-center">
      {!editing && <NewButton {...props} />}
      {editable && (
        <Button
          variant="ghost"
          size="sm"
          aria-disabled={isStuck}
          title={isStuck ? 'Save or discard your changes first.' : word}
          onClick={() => isStuck || patchView(session, place, { open: true, editing: !editing })}
        >
          <Icon className="size-3.5!" />
          <span data-word className="max-sm:sr-only">
            {word}
          </span>
        </Button>
      )}
    </div>
  )
}
