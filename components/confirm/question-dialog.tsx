'use client'

import { useRef, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Dialog, type DialogProps } from '@/components/ui/dialog'

interface Props extends Pick<DialogProps, 'title' | 'description' | 'children'> {
  confirmLabel: string
  onAnswer: (goesOn: boolean) => void
}

/** Interrupts a write. Cancel has the focus, since the key that began the write may still be down. */
export function QuestionDialog({ confirmLabel, onAnswer, children, ...dialog }: Props): ReactNode {
  const cancel = useRef<HTMLButtonElement>(null)
  return (
    <Dialog
      {...dialog}
      open
      role="alertdialog"
      initialFocus={cancel}
      onOpenChange={() => onAnswer(false)}
      footer={
        <>
          <Button ref={cancel} onClick={() => onAnswer(false)}>
            Cancel
          </Button>
          <Button variant="danger" onClick={() => onAnswer(true)}>
            {confirmLabel}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-4">{children}</div>
    </Dialog>
  )
}
