'use client'

import { useRef, useState, type ReactNode } from 'react'
import useSWR from 'swr'
import { request } from '@/components/api/request'
import type { UnseenEdit } from '@/components/confirm/base'
import { toldByImpact } from '@/components/confirm/consequences'
import { useGuardedWrite, type Agreed } from '@/components/confirm/use-guarded-write'
import { useUndoToast, type Undoable } from '@/components/history/use-undo'
import { Button } from '@/components/ui/button'
import { Checkbox } from '@/components/ui/checkbox'
import { Dialog } from '@/components/ui/dialog'
import { Notice } from '@/components/ui/notice'
import { Skeleton } from '@/components/ui/skeleton'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import type { DeleteMode } from '@/lib/model/wire/bulk'
import type { Seen } from '@/lib/model/wire/change'
import { entryHeader, irreversibleHeader } from '@/lib/model/wire/history'
import { hasEffect, isBlocked, type Impact } from '@/lib/model/wire/impact'
import { Refusal } from '@/lib/model/wire/refusal'
import type { Row, RowLink } from '@/lib/model/wire/rows'
import { ImpactSummary } from './impact-summary'
import { deletedMessage, deleteQuestion, deleteVerb, modeFor, settableMark } from './modes'
import { MarkInstead, SoftDeleteNote } from './soft-notes'
import { UndoNote } from './undo-note'

interface Props {
  entity: Entity
  row: RowLink & Pick<Row, 'denied'>
  /** What the user has seen of the record, given the edits of others that they have been shown since. */
  seen: (overruled: UnseenEdit[]) => Seen
  /** The user has kept the record because someone else has changed it. */
  onOutdated: () => void
  open: boolean
  onOpenChange: (open: boolean) => void
  onDeleted: () => void
}

export function DeleteDialog({ open, ...props }: Props): ReactNode {
  return open && <OpenDialog {...props} />
}

function OpenDialog({
  entity,
  row,
  seen,
  onOutdated,
  onOpenChange,
  onDeleted,
}: Omit<Props, 'open'>): ReactNode {
  // Each opening has its own cache key: an earlier answer may no longer be true.
  const [opened] = useState(Date.now)
  const mode = modeFor(entity, !!row.deleted)
  const {
    data: impact,
    error,
    mutate,
  } = useSWR<Impact, Error, [string, number]>(
    [`/api/impact/${entity.name}/${row.key}${mode ? `?mode=${mode}` : ''}`, opened],
    ([address]) => request(address),
    { shouldRetryOnError: false, focusThrottleInterval: 0 },
  )
  const [withChildren, setWithChildren] = useState(false)
  const [busy, setBusy] = useState(false)
  const [failure, setFailure] = useState<string>()
  const toast = useUndoToast()
  const { question, write } = useGuardedWrite()
  const cancel = useRef<HTMLButtonElement>(null)

  const blocked = isBlocked(impact)
  const noun = inSentence(entity.title)
  const things = `${noun} “${row.label}”`
  const mayMark = !row.deleted && !row.denied?.includes('update') && !!settableMark(entity)
  const problem =
    error?.message ?? (mayMark ? failure : undefined) ?? impact?.refusal ?? (blocked ? undefined : failure)

  async function send(chosen: DeleteMode | undefined, { ask, overruled }: Agreed): Promise<Undoable> {
    const query = new URLSearchParams({ ask, ...(withChildren && { children: 'delete' }) })
    if (chosen) query.set('mode', chosen)
    let saved: Undoable = {}
    await request(`/api/data/${entity.name}/${row.key}?${query}`, {
      method: 'DELETE',
      body: seen(overruled),
      onResponse: ({ headers }) =>
        (saved = { entry: headers.get(entryHeader), irreversible: headers.get(irreversibleHeader) }),
    })
    return saved
  }

  async function remove(chosen: DeleteMode | undefined): Promise<void> {
    const foreseen = chosen === mode ? impact : undefined
    setBusy(true)
    setFailure(undefined)
    let saved: Undoable | undefined
    try {
      saved = await write((agreed) => send(chosen, agreed), {
        verb: deleteVerb(chosen),
        told: foreseen && toldByImpact(foreseen),
        onOutdated,
      })
    } catch (refused) {
      setFailure(refused instanceof Error ? refused.message : String(refused))
      setBusy(false)
      // The user has just declined to sign in again, and another request would ask them once more.
      if (!(refused instanceof Refusal && refused.status === 401)) void mutate()
      return
    }
    if (!saved) return onOpenChange(false)
    toast(deletedMessage(entity, chosen, things), foreseen?.irreversible ? undefined : saved)
    onOpenChange(false)
    onDeleted()
  }

  return (
    <Dialog
      open
      role="alertdialog"
      onOpenChange={(next) => busy || onOpenChange(next)}
      initialFocus={cancel}
      title={blocked ? `“${row.label}” cannot be deleted` : deleteQuestion(mode, things)}
      description={
        hasEffect(impact, 'block') &&
        `Other records depend on this ${noun}. Delete them or link them elsewhere first.`
      }
      footer={
        <>
          <Button ref={cancel} disabled={busy} onClick={() => onOpenChange(false)}>
            {blocked ? 'Close' : 'Cancel'}
          </Button>
          {!blocked && (
            <Button
              variant="danger"
              busy={busy}
              disabled={!impact || (hasEffect(impact, 'child') && !withChildren)}
              onClick={() => remove(mode)}
            >
              {deleteVerb(mode)}
            </Button>
          )}
        </>
      }
    >
      <div className="flex flex-col gap-4" aria-busy={!impact && !error}>
        {mayMark && <MarkInstead entity={entity} disabled={busy} onClick={() => remove('soft')} />}
        {!impact && !error && <Skeleton className="h-5 w-56" />}
        {impact?.soft && !blocked && <SoftDeleteNote impact={impact} />}
        {impact && !impact.soft && (hasEffect(impact, 'block') || !blocked) && (
          <ImpactSummary deleted={entity} impact={impact}>
            {hasEffect(impact, 'child') && !blocked && (
              <label className="flex items-center gap-2 font-medium">
                <Checkbox
                  checked={withChildren}
                  onChange={(event) => setWithChildren(event.target.checked)}
                />
                Delete its own rows along with the {noun}
              </label>
            )}
          </ImpactSummary>
        )}
        {impact && !impact.soft && !blocked && <UndoNote impact={impact} />}
        {problem && (
          <Notice
            tone="danger"
            action={
              error && (
                <Button size="sm" onClick={() => mutate()}>
                  Try again
                </Button>
              )
            }
          >
            {problem}
          </Notice>
        )}
      </div>
      {question}
    </Dialog>
  )
}
