'use client'

import { useRef, useState, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { toldByPreview } from '@/components/confirm/consequences'
import { Button } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import { formatCount } from '@/components/ui/wording'
import type { Preview } from '@/lib/model/wire/change'
import { diffDraft } from '../draft/diff'
import { save } from '../session/save'
import { useSession } from '../session/use-session'
import { reviewEntries } from './entries'
import { EntryView } from './entry-view'
import { ServerPreview } from './server-preview'

const step = 100

export function ReviewDialog({ onClose }: { onClose: () => void }): ReactNode {
  const session = useSession()
  const [diff] = useState(() => diffDraft(session))
  const [entries] = useState(() => reviewEntries(session, diff))
  const [shown, setShown] = useState(step)
  const [isSaving, setIsSaving] = useState(false)
  const [previewed, setPreviewed] = useState<Preview>()
  const keep = useRef<HTMLButtonElement>(null)

  return (
    <Dialog
      open
      title="Review changes"
      description="All of this is saved together, or none of it."
      initialFocus={keep}
      // A failed save takes the focus to its first problem, and it has to stay there.
      finalFocus={!isSaving}
      onOpenChange={onClose}
      footer={
        <>
          <Button ref={keep} onClick={onClose}>
            Keep editing
          </Button>
          <Button
            variant="primary"
            onClick={() => {
              flushSync(() => setIsSaving(true))
              onClose()
              void save(session, { told: previewed && toldByPreview(previewed) })
            }}
          >
            Save
          </Button>
        </>
      }
    >
      <ServerPreview diff={diff} onShown={setPreviewed} />
      <ul className="mt-3 divide-y rounded-lg border">
        {entries.slice(0, shown).map((entry, at) => (
          <EntryView key={at} entry={entry} />
        ))}
      </ul>
      {entries.length > shown && (
        <Button variant="ghost" size="sm" className="mt-2" onClick={() => setShown(shown + step)}>
          Show more ({formatCount(entries.length - shown)} left)
        </Button>
      )}
    </Dialog>
  )
}
