'use client'

import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { useSelected } from './session/use-session'

export function RestoredNotice({ onDiscard }: { onDiscard: () => void }): ReactNode {
  const restored = useSelected((state) => state.restored)
  const isUnanswered = useSelected(({ delivery, saving }) => !saving && delivery.unanswered.length > 0)
  const isRepeatable = useSelected(({ delivery }) => !delivery.hasFailedForGood)
  const saving = useSelected((state) => state.saving)
  if (!restored) return null
  return (
    <Notice
      tone="accent"
      title="Your unsaved changes were restored."
      className="mb-5"
      action={
        <Button size="sm" disabled={saving} onClick={onDiscard}>
          Discard them
        </Button>
      }
    >
      {restored.omitted.length > 0 && <p>Not kept: {restored.omitted.join(', ')}.</p>}
      {isUnanswered && (
        <p>The last save was not confirmed.{isRepeatable && ' Save again: nothing will be stored twice.'}</p>
      )}
    </Notice>
  )
}
