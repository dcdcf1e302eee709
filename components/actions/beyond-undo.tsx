import type { ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { Notice } from '@/components/ui/notice'
import { formatCount } from '@/components/ui/wording'
import type { Targets } from './targets'

export function useIsBeyondUndo({ count }: Targets): boolean {
  return count > (useModel().historyRows ?? Infinity)
}

/** Warns of work on more records than history keeps. A delete has its own, exact, forecast. */
export function BeyondUndo({ targets }: { targets: Targets }): ReactNode {
  const { historyRows = Infinity } = useModel()
  if (!useIsBeyondUndo(targets)) return null
  return (
    <Notice tone="warning" title="This may be too large to undo">
      A save that changes more than {formatCount(historyRows)} rows cannot be undone.
    </Notice>
  )
}
