import { useState, type ReactNode } from 'react'
import useSWR from 'swr'
import { BulkDialog } from '@/components/actions/bulk-dialog'
import { ProblemList } from '@/components/actions/problem-list'
import { useBulk } from '@/components/actions/use-bulk'
import { request } from '@/components/api/request'
import { toldByImpact } from '@/components/confirm/consequences'
import { ImpactSummary } from '@/components/delete/impact-summary'
import { deletedMessage, deleteQuestion, deleteVerb } from '@/components/delete/modes'
import { MarkInstead, SoftDeleteNote } from '@/components/delete/soft-notes'
import { UndoNote } from '@/components/delete/undo-note'
import { useUndoToast } from '@/components/history/use-undo'
import { Button } from '@/components/ui/button'
import { Checkbox } from '@/components/ui/checkbox'
import { Notice } from '@/components/ui/notice'
import { Skeleton } from '@/components/ui/skeleton'
import { countOf } from '@/components/ui/wording'
import type { DeleteMode } from '@/lib/model/wire/bulk'
import { hasEffect, isBlocked, type Impact } from '@/lib/model/wire/impact'
import type { Refusal } from '@/lib/model/wire/refusal'
import type { BulkProps } from './bulk-props'

export function BulkDelete({
  entity,
  targets,
  onDone,
  onClose,
  mode,
}: BulkProps & { mode?: DeleteMode }): ReactNode {
  const bulk = useBulk(entity, targets)
  const toast = useUndoToast()
  const [children, setChildren] = useState(false)
  const work = { ...targets.selection, remove: true, mode } as const
  // Each opening has its own cache key: an earlier answer may no longer be true.
  const [opened] = useState(Date.now)
  const forecast = useSWR<Impact, Refusal, [string, number]>(
    [`/api/bulk/${entity.name}?dryRun=1`, opened],
    ([address]) => request(address, { body: work }),
    { shouldRetryOnError: false, revalidateOnFocus: false, revalidateOnReconnect: false },
  )
  const { data: impact, error } = forecast
  const blocked = isBlocked(impact)
  const mayMark = 'query' in targets.selection || targets.rows.some(({ deleted }) => !deleted)

  async function remove(chosen: DeleteMode | undefined): Promise<void> {
    const foreseen = chosen === mode ? impact : undefined
    const result = await bulk.run(
      { remove: true, children, mode: chosen },
      { verb: deleteVerb(chosen), told: foreseen && toldByImpact(foreseen) },
    )
    if (!result) return
    toast(
      deletedMessage(entity, chosen, countOf(result.count, entity)),
      foreseen?.irreversible ? undefined : result,
    )
    onDone()
  }

  return (
    <BulkDialog
      role="alertdialog"
      title={blocked ? `Cannot delete ${targets.words}` : deleteQuestion(mode, targets.words)}
      description={
        hasEffect(impact, 'block') &&
        'Other records depend on them. Delete those or link them elsewhere first.'
      }
      bulk={bulk}
      targets={targets}
      danger
      submitLabel={blocked ? undefined : deleteVerb(mode)}
      disabled={!impact || (hasEffect(impact, 'child') && !children)}
      onSubmit={() => remove(mode)}
      onClose={onClose}
    >
      {mayMark && <MarkInstead entity={entity} disabled={!!bulk.progress} onClick={() => remove('soft')} />}
      {!impact && !error && <Skeleton className="h-5 w-56" />}
      {impact?.soft && !blocked && <SoftDeleteNote impact={impact} many={targets.count !== 1} />}
      {impact && !impact.soft && (hasEffect(impact, 'block') || !blocked) && (
        <ImpactSummary deleted={entity} impact={impact}>
          {hasEffect(impact, 'child') && !blocked && (
            <label className="flex items-center gap-2 font-medium">
              <Checkbox checked={children} onChange={({ target }) => setChildren(target.checked)} />
              Delete their own rows as well
            </label>
          )}
        </ImpactSummary>
      )}
      {impact && !impact.soft && !blocked && <UndoNote impact={impact} />}
      {impact?.refusal && <Notice tone="danger">{impact.refusal}</Notice>}
      {error && (
        <>
          <ProblemList status={error.status} problems={error.errors} rows={targets.rows} />
          <Button className="self-start" onClick={() => forecast.mutate()}>
            Try again
          </Button>
        </>
      )}
    </BulkDialog>
  )
}
