import { useState, type ReactNode } from 'react'
import { request } from '@/components/api/request'
import { ConfirmDialog } from '@/components/ui/confirm-dialog'
import { Notice } from '@/components/ui/notice'

export interface Removal {
  /** What to send a DELETE to. */
  address: string
  title: string
  description: string
  confirmLabel: string
  done: string
}

interface Props {
  removal: Removal
  onDone: (message: string) => void
  onClose: () => void
}

export function ConfirmRemoval({ removal: { address, done, ...words }, onDone, onClose }: Props): ReactNode {
  const [{ busy, failure }, setState] = useState<{ busy?: boolean; failure?: string }>({})

  function confirm(): void {
    setState({ busy: true })
    request(address, { method: 'DELETE' }).then(
      () => onDone(done),
      (error: Error) => setState({ failure: error.message }),
    )
  }

  return (
    <ConfirmDialog {...words} open danger busy={busy} onConfirm={confirm} onOpenChange={onClose}>
      {failure && <Notice tone="danger">{failure}</Notice>}
    </ConfirmDialog>
  )
}
