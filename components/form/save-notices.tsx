'use client'

import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { onDemand } from '@/components/ui/on-demand'
import { useSelected, useSession } from './session/use-session'

const ConflictDialog = onDemand(async () => (await import('./conflicts/conflict-dialog')).ConflictDialog)

/** Why the last save failed, where no cell can say so. */
export function SaveNotices(): ReactNode {
  const session = useSession()
  const notices = useSelected((state) => state.notices)
  const conflicted = useSelected(({ conflicts }) => conflicts.length > 0)
  const comparing = useSelected((state) => state.comparing)
  const inDoubt = useSelected((state) => state.inDoubt)
  const isRepeatable = useSelected(({ delivery }) => !delivery.hasFailedForGood)
  const isUnkept = useSelected((state) => state.isUnkept && state.summary.length > 0)
  if (!notices.length && !conflicted) {
    return (
      isUnkept && (
        <p className="pt-2 text-xs text-warning-ink">
          This browser cannot keep a draft of these changes, so a reload would lose them.
        </p>
      )
    )
  }
  return (
    <>
      <Notice
        tone="danger"
        title={`${inDoubt ? 'The save was not confirmed' : 'Not saved'}. All that you entered is still here.`}
        className="mt-3 max-h-40 overflow-y-auto"
        action={
          conflicted && (
            <Button size="sm" onClick={() => session.show(() => (session.comparing = true))}>
              Compare
            </Button>
          )
        }
      >
        {conflicted && <p>Someone else has changed this record since you opened it.</p>}
        {notices.map((message) => (
          <p key={message}>{message}</p>
        ))}
        {inDoubt && (
          <p>
            {isRepeatable
              ? 'It is safe to save again: nothing will be stored twice.'
              : 'Its cause has to be put right first.'}
          </p>
        )}
      </Notice>
      {conflicted && comparing && <ConflictDialog />}
    </>
  )
}
