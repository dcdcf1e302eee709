'use client'

import type { ReactNode } from 'react'
import { formatCount } from '@/components/ui/wording'
import type { Consequences } from '@/lib/model/wire/impact'
import { ConsequenceList } from './consequence-list'
import { QuestionDialog } from './question-dialog'

interface Props {
  consequences: Consequences
  /** What the user has pressed: "Save", "Delete", or an action's label. */
  verb: string
  onAnswer: (goesOn: boolean) => void
}

function titleOf({ groups, irreversible }: Consequences, verb: string): string {
  const count = groups.reduce((sum, group) => sum + (group.effect === 'unlink' ? 0 : group.count), 0)
  if (count > 0) return `This also deletes ${formatCount(count)} other ${count === 1 ? 'row' : 'rows'}`
  return `${verb} ${irreversible ? 'with no way back' : 'in spite of the warning'}?`
}

export function ConsequencesDialog({ consequences, verb, onAnswer }: Props): ReactNode {
  return (
    <QuestionDialog
      title={titleOf(consequences, verb)}
      description="Nothing has been changed yet. Cancel keeps all that you entered."
      confirmLabel={`${verb} anyway`}
      onAnswer={onAnswer}
    >
      <ConsequenceList consequences={consequences} />
    </QuestionDialog>
  )
}
