import type { ReactNode } from 'react'
import { BulkDialog } from '@/components/actions/bulk-dialog'
import { useBulk } from '@/components/actions/use-bulk'
import { useUndoToast } from '@/components/history/use-undo'
import { countOf, inSentence } from '@/components/ui/wording'
import type { BulkProps } from './bulk-props'

export function BulkRestore({ entity, targets, onDone, onClose }: BulkProps): ReactNode {
  const bulk = useBulk(entity, targets)
  const toast = useUndoToast()

  async function restore(): Promise<void> {
    const result = await bulk.run({ restore: true }, { verb: 'Restore' })
    if (!result) return
    toast(`Restored ${countOf(result.count, entity)}`, result)
    onDone()
  }

  return (
    <BulkDialog
      title={`Restore ${targets.words}?`}
      bulk={bulk}
      targets={targets}
      submitLabel="Restore"
      onSubmit={restore}
      onClose={onClose}
    >
      <p className="text-muted">
        {targets.count === 1 ? 'It returns' : 'They return'} to the list of {inSentence(entity.plural)}, and
        to every related record.
      </p>
    </BulkDialog>
  )
}
