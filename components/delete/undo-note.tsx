import type { ReactNode } from 'react'
import { Notice } from '@/components/ui/notice'
import type { Impact } from '@/lib/model/wire/impact'

export function UndoNote({ impact: { irreversible, warnings } }: { impact: Impact }): ReactNode {
  if (!irreversible) {
    const limit = warnings?.length ? ' Its other effects may stay.' : ''
    return <p className="text-muted">You can undo this afterwards, from Activity.{limit}</p>
  }
  return (
    <Notice tone="warning" title="This cannot be undone">
      {irreversible}
    </Notice>
  )
}
