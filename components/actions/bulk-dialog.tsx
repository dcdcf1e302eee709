import { useId, useRef, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Dialog, type DialogProps } from '@/components/ui/dialog'
import { formatCount } from '@/components/ui/wording'
import type { Progress } from '@/lib/model/wire/bulk'
import type { Problem } from '@/lib/model/wire/refusal'
import { ProblemList } from './problem-list'
import type { Targets } from './targets'
import type { Bulk } from './use-bulk'

function Advance({ done, total }: Progress): ReactNode {
  if (total === undefined || total < 2) return null
  return (
    <div className="mr-auto flex animate-appear-late items-center gap-2 text-muted tabular-nums">
      <div
        role="progressbar"
        aria-label="Records done"
        aria-valuenow={done}
        aria-valuemax={total}
        className="h-1.5 w-20 overflow-hidden rounded-full bg-selected"
      >
        <div className="h-full bg-accent transition-[width]" style={{ width: `${(100 * done) / total}%` }} />
      </div>
      {formatCount(done)} of {formatCount(total)}
    </div>
  )
}

interface Props extends Pick<DialogProps, 'title' | 'description' | 'role' | 'size' | 'children'> {
  bulk: Bulk
  targets: Targets
  /** Those of the refusal that no input shows. By default, all of them. */
  problems?: Problem[]
  /** Without it, there is nothing to do but close. */
  submitLabel?: string
  danger?: boolean
  disabled?: boolean
  onSubmit: () => void
  onClose: () => void
}

/** The frame of all work on records: a form, its progress, and what was refused. */
export function BulkDialog({
  bulk: { progress, refused, question },
  targets,
  problems = refused?.errors ?? [],
  submitLabel,
  danger,
  disabled,
  onSubmit,
  onClose,
  children,
  ...dialog
}: Props): ReactNode {
  const id = useId()
  const form = useRef<HTMLFormElement>(null)
  const cancel = useRef<HTMLButtonElement>(null)
  const busy = !!progress
  return (
    <Dialog
      {...dialog}
      open
      persistent
      onOpenChange={() => busy || onClose()}
      initialFocus={() => form.current?.querySelector<HTMLElement>('[data-control]') ?? cancel.current}
      footer={
        <>
          {progress && !question && <Advance {...progress} />}
          <Button ref={cancel} disabled={busy} onClick={onClose}>
            Cancel
          </Button>
          {submitLabel && (
            <Button type="submit" form={id} variant={danger ? 'danger' : 'primary'} {...{ busy, disabled }}>
              {submitLabel}
            </Button>
          )}
        </>
      }
    >
      <form
        id={id}
        ref={form}
        noValidate
        className="flex flex-col gap-4"
        onSubmit={(event) => {
          event.preventDefault()
          // React would carry the event out of the portal, to a form around the dialog.
          event.stopPropagation()
          if (submitLabel && !busy && !disabled) onSubmit()
        }}
      >
        {children}
        {refused && <ProblemList status={refused.status} problems={problems} rows={targets.rows} />}
      </form>
      {question}
    </Dialog>
  )
}
