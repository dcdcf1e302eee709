import { CircleCheck } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useUndo } from '@/components/history/use-undo'
import { Button, buttonStyles } from '@/components/ui/button'
import { EmptyState } from '@/components/ui/empty-state'
import { Link } from '@/components/ui/link'
import { toast } from '@/components/ui/toast'
import { countOf, formatCount, inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import { listAddress } from '@/lib/model/wire/addresses'
import type { ImportReport } from '@/lib/model/wire/transfer'

export function Done({
  entity,
  report,
  again,
}: {
  entity: Entity
  report: ImportReport
  again: () => void
}): ReactNode {
  const { created, updated, unchanged, entry, irreversible } = report
  const undo = useUndo()
  const [undoing, setUndoing] = useState(false)
  const takeBack = (id: string): void => {
    setUndoing(true)
    undo(id)
      .then(again, (error: Error) => toast(`Not undone. ${error.message}`, 'danger'))
      .finally(() => setUndoing(false))
  }
  const action = (
    <>
      <Link href={listAddress(entity.name)} className={buttonStyles({ variant: 'primary' })}>
        View {inSentence(entity.plural)}
      </Link>
      <Button onClick={again}>Import another file</Button>
      {entry && !irreversible && (
        <Button variant="ghost" busy={undoing} onClick={() => takeBack(entry)}>
          Undo
        </Button>
      )}
    </>
  )
  return (
    <EmptyState
      icon={<CircleCheck className="text-success-ink" />}
      title={`Imported ${countOf(created + updated, entity)}`}
      action={action}
    >
      {formatCount(created)} created, {formatCount(updated)} updated, {formatCount(unchanged)} unchanged.
      {irreversible && ` This cannot be undone. ${irreversible}`}
    </EmptyState>
  )
}
