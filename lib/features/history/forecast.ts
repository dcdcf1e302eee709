import { groupBy } from '@/lib/model/collections/grouping'
import { lowerFirst } from '@/lib/model/entities/names'
import { deletesSoftly } from '@/lib/model/entities/soft-delete'
import type { Entity } from '@/lib/model/entities/types'
import type { DeleteMode } from '@/lib/model/wire/bulk'
import type { Impact } from '@/lib/model/wire/impact'
import type { Values } from '@/lib/model/wire/values'
import { wholeOf, type Context } from '@/lib/records/access/context'
import { whyNotRestorable } from '@/lib/records/access/restoring'
import { followDelete, impactOf, type Forecast } from '@/lib/records/cascade/impact'
import { triggerWarnings } from '@/lib/records/cascade/triggers'
import { allowedRows } from '@/lib/records/read/row-rights'
import { storedId } from '@/lib/records/write/plan/plan'
import { requireMark } from '@/lib/records/write/plan/soft-deletes'
import { reachesFurther } from '@/lib/storage/catalogue/triggers'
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

async function forecastSoftDelete(context: Context, entity: Entity, keys: Values[]): Promise<Impact> {
  const right = requireMark(entity).guessed ? 'update' : 'delete'
  const isAllowed = (await allowedRows(context, entity, right, keys)).every(Boolean)
  const forbidden = `You are not allowed to ${right === 'update' ? 'change' : 'delete'} this ${lowerFirst(entity.title)}.`
  const warnings = triggerWarnings(
    await context.session.storedRows().tableOf(entity.name),
    'update',
    reachesFurther,
  )
  const isTooLarge = keys.length > context.inlay.limits.historyRows
  return {
    groups: [],
    soft: true,
    exact: true,
    refusal: entity.cannot[right] ?? (isAllowed ? undefined : forbidden),
    irreversible: isTooLarge ? explainLoss(context, { reason: 'size' }) : undefined,
    warnings: warnings.length > 0 ? warnings : undefined,
  }
}

/** What deleting the records with these keys would do, and whether it could be undone. */
export async function forecastDelete(
  context: Context,
  entity: Entity,
  keys: Values[],
  mode?: DeleteMode,
): Promise<Impact> {
  if (mode === 'soft' || (deletesSoftly(entity) && !mode)) return forecastSoftDelete(context, entity, keys)
  const forecast = await followDelete(context, entity, keys)
  const impact = await impactOf(context, entity, keys, forecast)
  if (impact.refusal ?? impact.groups.some(({ effect }) => effect === 'block')) return impact
  return { ...impact, irreversible: await whyIrreversible(context, forecast) }
}
