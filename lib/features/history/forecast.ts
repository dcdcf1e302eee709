import { groupBy } from '@/lib/model/collections/grouping'
import type { Entity } from '@/lib/model/entities/types'
import type { Impact } from '@/lib/model/wire/impact'
import type { Values } from '@/lib/model/wire/values'
import { wholeOf, type Context } from '@/lib/records/access/context'
import { whyNotRestorable } from '@/lib/records/access/restoring'
import { followDelete, impactOf, type Forecast } from '@/lib/records/cascade/impact'
import { storedId } from '@/lib/records/write/plan/plan'
import { explainLoss, notAllowed } from './obstacles'
import { readDeletedRows, readLostTies } from './record/deleted-rows'
import { areRecords, ImageCapture } from './record/image-capture'
import { Ledger } from './record/ledger'
import { settableValues } from './undo/rights'

/** Why this user could not undo a delete, if they could not. It reads what the save's own record would. */
async function whyIrreversible(viewer: Context, { stored, cascade }: Forecast): Promise<string | undefined> {
  const context = wholeOf(viewer)
  const ledger = new Ledger(context.inlay.limits)
  for (const group of cascade.affected)
    if (group.effect === 'unlink' && areRecords(group)) ledger.reserve(group.count)
  const ties = new Set<string>()
  let refused: string | undefined
  for (const [entity, deleted] of groupBy(cascade.deleted, (row) => row.entity)) {
    if (!entity || !ledger.isReversible) continue
    const rows = [...new Map(deleted.map(({ values }) => [storedId(entity, values), values])).values()]
    const whole = await readDeletedRows(context, ledger, entity, rows)
    if (ledger.isReversible) await readLostTies(context, ledger, entity, rows, ties)
    refused ??= whyNotRestorable(viewer, entity)
    if (!whole.every((row) => settableValues(viewer, entity, row, true))) refused ??= notAllowed
  }
  await new ImageCapture(context, stored, ledger).lookBefore(cascade)
  return ledger.losses[0] ? explainLoss(viewer, ledger.losses[0]) : refused
}

/** What deleting the records with these keys would do, and whether it could be undone. */
export async function forecastDelete(context: Context, entity: Entity, keys: Values[]): Promise<Impact> {
  const forecast = await followDelete(context, entity, keys)
  const impact = await impactOf(context, entity, keys, forecast)
  if (impact.refusal ?? impact.groups.some(({ effect }) => effect === 'block')) return impact
  return { ...impact, irreversible: await whyIrreversible(context, forecast) }
}
