import { useState, type ReactNode } from 'react'
import useSWR from 'swr'
import { BulkDialog } from '@/components/actions/bulk-dialog'
import { ProblemList } from '@/components/actions/problem-list'
import { useBulk } from '@/components/actions/use-bulk'
import { request } from '@/components/api/request'
import { toldByImpact } from '@/components/confirm/consequences'
import { ImpactSummary } from '@/components/delete/impact-summary'
import { UndoNote } from '@/components/delete/undo-note'
import { useUndoToast } from '@/components/history/use-undo'
import { Button } from '@/components/ui/button'
import { Checkbox } from '@/components/ui/checkbox'
import { Notice } from '@/components/ui/notice'
import { Skeleton } from '@/components/ui/skeleton'
import { countOf } from '@/components/ui/wording'
import { hasEffect, isBlocked, type Impact } from '@/lib/model/wire/impact'
import type { Refusal } from '@/lib/model/wire/refusal'
import type { BulkProps } from './bulk-props'

export function BulkDelete({ entity, targets, onDone, onClose }: BulkProps): ReactNode {
  const bulk = useBulk(entity, targets)
  const toast = useUndoToast()
  const [children, setChildren] = useState(false)
  const work = { ...targets.selection, remove: true } as const
  // Each opening has its own cache key: an earlier answer may no longer be true.
  const [opened] = useState(Date.now)
  const forecast = useSWR<Impact, Refusal, [string, number]>(
    [`/api/bulk/${entity.name}?dryRun=1`, opened],
    ([address]) => request(address, { body: work }),
    { shouldRetryOnError: false, revalidateOnFocus: false, revalidateOnReconnect: false },
  )
  const { data: impact, error } = forecast
  const blocked = isBlocked(impact)

  async function remove(): Promise<void> {
    const result = await bulk.run(
      { remove: true, children },
      { verb: 'Delete', told: impact && toldByImpact(impact) },
    )
    if (!result) return
    toast(`Deleted ${countOf(result.count, entity)}`, impact?.irreversible ? undefined : result)
    onDone()
  }

  return (
    <BulkDialog
      role="alertdialog"
      title={blocked ? `Cannot delete ${targets.words}` : `Delete ${targets.words}?`}
      description={
        hasEffect(impact, 'block') &&
        'Other records depend on them. Delete those or link them elsewhere first.'
      }
      bulk={bulk}
      targets={targets}
      danger
      submitLabel={blocked ? undefined : 'Delete'}
      disabled={!impact || (hasEffect(impact, 'child') && !children)}
      onSubmit={remove}
      onClose={onClose}
    >
      {!impact && !error && <Skeleton className="h-5 w-56" />}
      {impact && (hasEffect(impact, 'block') || !blocked) && (
        <ImpactSummary deleted={entity} impact={impact}>
          {hasEffect(impact, 'child') && !blocked && (
            <label className="flex items-center gap-2 font-medium">
              <Checkbox checked={children} onChange={({ target }) => setChildren(target.checked)} />
              Delete their own rows as well
            </label>
          )}
        </ImpactSummary>
      )}
      {impact && !blocked && <UndoNote impact={impact} />}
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
