'use client'

import { clsx } from 'clsx'
import { ArrowUpRight, Copy, Trash2, Undo2, Unlink, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { cellName, entityOf, rowOf } from '@/components/form/draft/cells'
import { canRestructure } from '@/components/form/draft/members'
import type { DraftRow, Place } from '@/components/form/draft/types'
import { canAdd, duplicate, remove, restore } from '@/components/form/session/row-actions'
import type { Session } from '@/components/form/session/session'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { Button, buttonStyles } from '@/components/ui/button'
import { IconButton } from '@/components/ui/icon-button'
import { Link } from '@/components/ui/link'
import { toast } from '@/components/ui/toast'
import { inSentence } from '@/components/ui/wording'
import type { Relation } from '@/lib/model/entities/types'
import { recordAddress } from '@/lib/model/wire/addresses'
import type { RowProps } from './list-props'

/** The button that was pressed goes away, so the focus is passed on to what takes its place. */
function keepingFocus(list: Place, id: string, action: () => void): void {
  flushSync(action)
  const row = document.getElementById(cellName({ id, name: '' }))
  const next = row?.querySelector<HTMLElement>('[data-undo], [data-control]:not(:disabled)')
  ;(next ?? document.getElementById(`${cellName(list)}-add`))?.focus()
}

/** Says why a stored row cannot be removed, if it cannot. */
function obstacle(session: Session, row: DraftRow, { removal }: Relation): string | undefined {
  if (row.state !== 'stored') return undefined
  const { title, cannot } = entityOf(session, row.id)
  if (removal !== 'none') {
    const [operation, verb] =
      removal === 'delete' ? (['delete', 'delete'] as const) : (['update', 'change'] as const)
    const isDenied = row.denied?.includes(operation)
    return (
      cannot[operation] ??
      (isDenied ? `You are not allowed to ${verb} this ${inSentence(title)}.` : undefined)
    )
  }
  const parent = inSentence(entityOf(session, row.parent?.id ?? row.id).title)
  return `This ${inSentence(title)} needs its ${parent}. Open it to move it to another, or to delete it.`
}

function removalOf({ state }: DraftRow, { removal }: Relation): { verb: string; Icon: typeof X } {
  if (state !== 'stored' || removal === 'none') return { verb: 'Remove', Icon: X }
  return removal === 'delete' ? { verb: 'Delete', Icon: Trash2 } : { verb: 'Unlink', Icon: Unlink }
}

interface Props extends Pick<RowProps, 'id' | 'parentId' | 'relation'> {
  /** Ends each button's name: "row 3". */
  name: string
  /** In a table, Tab goes from cell to cell, and the arrow keys reach these. */
  inTable?: boolean
}

export function RowButtons({ id, parentId, relation, name, inTable }: Props): ReactNode {
  const session = useSession()
  const list = { id: parentId, name: relation.name }
  const row = useSelected(({ draft }) => rowOf(draft, id))
  const editable = useSelected((state) => canRestructure(state, parentId, relation))
  const copiable = useSelected((state) => relation.kind === 'hasMany' && canAdd(state, list))
  const stop = { 'data-stop': true, tabIndex: inTable ? -1 : undefined }
  const { verb, Icon } = removalOf(row, relation)
  const reason = obstacle(session, row, relation)
  // A sub-form deletes no record that stands on its own, and does not take away a row that its parent needs.
  const isKept =
    row.state === 'stored' &&
    relation.kind === 'hasOne' &&
    (relation.holdsKey ? relation.removal === 'none' : relation.listed && relation.removal !== 'unlink')

  if (row.removed) {
    return (
      editable && (
        <Button
          size="sm"
          variant="ghost"
          data-undo
          data-stop
          onClick={() => keepingFocus(list, id, () => restore(session, list, id))}
        >
          <Undo2 /> Undo
        </Button>
      )
    )
  }
  return (
    <div
      className={clsx(
        'flex justify-end',
        inTable && 'opacity-55 group-focus-within/row:opacity-100 group-hover/row:opacity-100',
      )}
    >
      {row.key && (
        <Link
          {...stop}
          href={recordAddress(row.entity, row.key)}
          aria-label={`Open ${name}`}
          title={`Open ${name}`}
          className={buttonStyles({ variant: 'ghost', size: 'sm', square: true })}
        >
          <ArrowUpRight />
        </Link>
      )}
      {copiable && row.state !== 'linked' && (
        <IconButton
          {...stop}
          label={`Duplicate ${name}`}
          data-duplicate
          onClick={() => void duplicate(session, list, id)}
        >
          <Copy />
        </IconButton>
      )}
      {editable && !isKept && (
        <IconButton
          {...stop}
          data-remove
          label={`${verb} ${name}`}
          aria-disabled={!!reason}
          {...(reason && { title: reason })}
          onClick={() =>
            reason ? toast(reason, 'danger') : keepingFocus(list, id, () => remove(session, list, id))
          }
        >
          <Icon />
        </IconButton>
      )}
    </div>
  )
}
