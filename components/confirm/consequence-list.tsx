import type { ReactNode } from 'react'
import { ImpactGroups } from '@/components/delete/impact-summary'
import { UndoNote } from '@/components/delete/undo-note'
import type { Consequences } from '@/lib/model/wire/impact'
import { WarningList } from './warning-list'

export function ConsequenceList({ consequences }: { consequences: Consequences }): ReactNode {
  const impact = { ...consequences, exact: true }
  return (
    <>
      <ImpactGroups impact={impact} />
      <WarningList warnings={impact.warnings} />
      {impact.irreversible && <UndoNote impact={impact} />}
    </>
  )
}
