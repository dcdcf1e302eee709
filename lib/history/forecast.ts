import { wholeOf } from '@/lib/access/context'
import { whyNotRestorable } from '@/lib/access/restoring'
import type { Context } from '@/lib/inlay'
import { groupBy } from '@/lib/model/grouping'
import type { Entity } from '@/lib/model/types'
import { followDelete, impactOf, type Forecast } from '@/lib/read/impact'
import type { Impact } from '@/lib/wire/impact'
import type { Values } from '@/lib/wire/values'
import { storedId } from '@/lib/write/plan'
import { explainLoss, notAllowed } from './obstacles'
import { readDoomed, readLostTies } from './record/doomed'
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
    const whole = await readDoomed(context, ledger, entity, rows)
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
