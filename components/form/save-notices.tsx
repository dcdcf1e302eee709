'use client'

import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { overrule } from './session/save'
import { useSelected, useSession } from './session/use-session'

/** Why the last save failed, where no cell can say so. */
export function SaveNotices(): ReactNode {
  const session = useSession()
  const notices = useSelected((state) => state.notices)
  const conflicted = useSelected(({ conflicts }) => conflicts.length > 0)
  if (!notices.length && !conflicted) return null
  return (
    <Notice
      tone="danger"
      title="Not saved. All that you entered is still here."
      className="mt-3 max-h-40 overflow-y-auto"
      action={
        conflicted && (
          <Button size="sm" onClick={() => void overrule(session)}>
            Replace theirs
          </Button>
        )
      }
    >
      {conflicted && <p>Someone else has changed the marked values since you opened this record.</p>}
      {notices.map((message) => (
        <p key={message}>{message}</p>
      ))}
    </Notice>
  )
}
