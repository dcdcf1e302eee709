'use client'

import { useMemo, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import { inSentence } from '@/components/ui/wording'
import { CellError } from './cell-error'
import { cellName, entityOf, isWithin, placeOf, rootId } from './draft/cells'
import { diffDraft } from './draft/diff'
import { isCell, isDemanded, isRelation, membersOf } from './draft/members'
import { dropRow } from './draft/structure'
import { validate } from './draft/validate'
import { RowBody } from './row-body'
import { reveal } from './session/reveal'
import type { RowDialog, Session } from './session/session'
import { useSelected, useSession } from './session/use-session'

function close(session: Session, { id }: RowDialog): void {
  session.show(() => (session.dialogs = session.dialogs.filter((dialog) => dialog.id !== id)))
}

function confirm(session: Session, dialog: RowDialog): void {
  const problems = validate(session, diffDraft(session, dialog.id))
  session.flag(problems)
  if (problems[0]) return reveal(session, problems[0])
  session.change(() => {
    dialog.onConfirm?.()
    close(session, dialog)
  })
}

function dismiss(session: Session, dialog: RowDialog): void {
  session.change(() => {
    if (dialog.onConfirm) {
      dropRow(session.draft, dialog.id)
      const isInside = (cell: string): boolean => isWithin(session.draft, placeOf(cell).id, dialog.id)
      session.unflag(Object.keys(session.errors).filter(isInside))
    }
    dialog.onCancel?.()
    close(session, dialog)
  })
}

function RowDialogView({ dialog, children }: { dialog: RowDialog; children: ReactNode }): ReactNode {
  const session = useSession()
  const { id, focus, onConfirm } = dialog
  const members = useMemo(
    () =>
      membersOf(session, id).filter(
        (each) => isCell(each) || isDemanded(each) || (isRelation(each) && each.part && !each.far),
      ),
    [session, id],
  )
  const name = inSentence(entityOf(session, id).title)
  const formId = cellName({ id, name: '-dialog' })
  const firstControl = (): HTMLElement | null =>
    (focus && document.getElementById(cellName(focus))) ??
    document.querySelector(`#${formId} [data-control]:not(:disabled)`)

  return (
    <Dialog
      open
      persistent
      size={members.length > 8 || !members.every(isCell) ? 'lg' : 'md'}
      title={`New ${name}`}
      description={`It will be stored when you save the ${inSentence(entityOf(session, rootId).title)}.`}
      initialFocus={firstControl}
      onOpenChange={() => dismiss(session, dialog)}
      footer={
        <>
          {onConfirm && <Button onClick={() => dismiss(session, dialog)}>Cancel</Button>}
          <Button variant="primary" type="submit" form={formId}>
            {onConfirm ? `Add ${name}` : 'Done'}
          </Button>
        </>
      }
    >
      <form
        id={formId}
        noValidate
        onSubmit={(event) => {
          event.preventDefault()
          if (event.target === event.currentTarget) confirm(session, dialog)
        }}
      >
        <CellError id={id} name="" className="mb-3" />
        <RowBody id={id} members={members} />
      </form>
      {children}
    </Dialog>
  )
}

/** Rows created from pickers. Each dialog is inside the one that it was opened from. */
export function RowDialogs(): ReactNode {
  return useSelected(({ dialogs }) => dialogs).reduceRight<ReactNode>(
    (inner, dialog) => (
      <RowDialogView key={dialog.id} dialog={dialog}>
        {inner}
      </RowDialogView>
    ),
    null,
  )
}
