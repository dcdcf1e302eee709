'use client'

import type { ReactNode } from 'react'
import { Button } from './button'
import { Dialog, type DialogProps } from './dialog'

interface Props extends Pick<DialogProps, 'open' | 'onOpenChange' | 'title' | 'description' | 'children'> {
  confirmLabel: string
  cancelLabel?: string
  danger?: boolean
  busy?: boolean
  /** The dialog stays open until its owner closes it. */
  onConfirm: () => void
}

export function ConfirmDialog({
  confirmLabel,
  cancelLabel = 'Cancel',
  danger,
  busy,
  onConfirm,
  ...dialog
}: Props): ReactNode {
  return (
    <Dialog
      role="alertdialog"
      size="sm"
      footer={
        <>
          <Button onClick={() => dialog.onOpenChange(false)}>{cancelLabel}</Button>
          <Button variant={danger ? 'danger' : 'primary'} busy={busy} onClick={onConfirm}>
            {confirmLabel}
          </Button>
        </>
      }
      {...dialog}
    />
  )
}
