'use client'

import { ArchiveRestore } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { request } from '@/components/api/request'
import { settableMark } from '@/components/delete/modes'
import { FieldValue } from '@/components/fields/field-value'
import { useUndoToast, type Undoable } from '@/components/history/use-undo'
import { useRouter } from '@/components/navigation/router'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { toast } from '@/components/ui/toast'
import { inSentence } from '@/components/ui/wording'
import { findField } from '@/lib/model/entities/lookup'
import { deletesSoftly } from '@/lib/model/entities/soft-delete'
import { entryHeader, irreversibleHeader } from '@/lib/model/wire/history'
import { entityOf, rootId, rowOf } from './draft/cells'
import { useSelected, useSession } from './session/use-session'

/** Says that the record is deleted, or marked so, and offers to restore it. */
export function DeletedNotice(): ReactNode {
  const router = useRouter()
  const session = useSession()
  const entity = entityOf(session, rootId)
  const row = useSelected(({ draft }) => rowOf(draft, rootId))
  const toastUndo = useUndoToast()
  const [busy, setBusy] = useState(false)
  if (!row.deleted || !entity.softDelete) return null
  const isSoft = deletesSoftly(entity)
  const noun = inSentence(entity.title)
  const field = entity.softDelete.flag ? undefined : findField(entity, entity.softDelete.field)
  const mayRestore = isSoft
    ? !entity.cannot.delete && !row.denied?.includes('delete')
    : !!settableMark(entity) && !row.denied?.includes('update')

  async function restore(): Promise<void> {
    if (!isSoft && session.summary.length) return toast('Save or discard your changes first.', 'danger')
    setBusy(true)
    let saved: Undoable = {}
    try {
      await request(`/api/restore/${entity.name}/${row.key}`, {
        method: 'POST',
        onResponse: ({ headers }) =>
          (saved = { entry: headers.get(entryHeader), irreversible: headers.get(irreversibleHeader) }),
      })
      toastUndo(`Restored ${noun} “${row.label}”`, saved)
      router.refresh()
    } catch (error) {
      toast(`Not restored. ${error instanceof Error ? error.message : String(error)}`, 'danger')
    }
    setBusy(false)
  }

  return (
    <Notice
      tone="warning"
      className="mb-5"
      title={isSoft ? `This ${noun} is deleted.` : `This ${noun} is marked as deleted.`}
      action={
        mayRestore && (
          <Button size="sm" className="mt-1" busy={busy} onClick={restore}>
            <ArchiveRestore />
            Restore
          </Button>
        )
      }
    >
      {field && (
        <>
          Since <FieldValue field={field} value={row.cells[field.name]} />.{' '}
        </>
      )}
      {isSoft
        ? 'It is left out of lists, and cannot be edited.'
        : 'Your application probably treats it as gone.'}
    </Notice>
  )
}
