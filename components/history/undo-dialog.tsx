import { useRef, useState, type ReactNode } from 'react'
import useSWR from 'swr'
import { request } from '@/components/api/request'
import { WarningList } from '@/components/confirm/warning-list'
import { askToLeave } from '@/components/shell/leave-guard'
import { useModel } from '@/components/shell/model-context'
import { Button } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import { Notice } from '@/components/ui/notice'
import type { Entry, UndoResult } from '@/lib/model/wire/history'
import { Refusal } from '@/lib/model/wire/refusal'
import { summaryOf } from './summary'
import { undoAddress, useUndo, type ShownRecord } from './use-undo'

interface Props {
  entry: Entry
  record?: ShownRecord
  onUndone?: () => void
  onClose: () => void
}

/** Asks the server at once whether the undo would work, so that the user need not try it to find out. */
export function UndoDialog({ entry, record, onUndone, onClose }: Props): ReactNode {
  const undo = useUndo()
  const summary = summaryOf(useModel(), entry)
  const [opened] = useState(Date.now)
  const check = useSWR<UndoResult | null, unknown, [string, number]>(
    [`${undoAddress(entry.id)}?dryRun=1`, opened],
    ([address]) => request(address, { method: 'POST' }),
    { shouldRetryOnError: false, revalidateOnFocus: false, revalidateOnReconnect: false },
  )
  const [busy, setBusy] = useState(false)
  const [failure, setFailure] = useState<unknown>()
  const cancel = useRef<HTMLButtonElement>(null)
  const problem = failure ?? check.error
  const reasons =
    problem instanceof Refusal
      ? problem.errors.map(({ message }) => message)
      : problem
        ? [String(problem)]
        : []
  const deletes = entry.counts.some(({ action }) => action === 'create')
  // A lost connection says nothing about the entry, so trying stays possible.
  const refused = problem instanceof Refusal && problem.status >= 400 && problem.status < 500

  function confirm(): void {
    setBusy(true)
    undo(entry.id, record).then(
      () => {
        onClose()
        onUndone?.()
      },
      (error: unknown) => {
        setFailure(error)
        setBusy(false)
      },
    )
  }

  return (
    <Dialog
      open
      role="alertdialog"
      size="sm"
      initialFocus={cancel}
      onOpenChange={() => busy || onClose()}
      title={refused ? 'This cannot be undone' : 'Undo this change?'}
      description={`${entry.user.name} ${summary}`}
      footer={
        <>
          <Button ref={cancel} disabled={busy} onClick={onClose}>
            Cancel
          </Button>
          {!refused && (
            <Button
              variant="primary"
              busy={busy}
              disabled={check.isLoading}
              onClick={() => askToLeave(confirm)}
            >
              Undo
            </Button>
          )}
        </>
      }
    >
      {check.isLoading ? (
        <p>Checking whether this can be undone…</p>
      ) : reasons.length === 0 ? (
        <>
          <p>All of this will be reversed{deletes && ', which deletes the records that it made'}.</p>
          <WarningList warnings={check.data?.warnings} className="mt-3" />
        </>
      ) : (
        <Notice tone="danger">
          <ul className="flex flex-col gap-1">
            {reasons.map((reason) => (
              <li key={reason}>{reason}</li>
            ))}
          </ul>
        </Notice>
      )}
    </Dialog>
  )
}
