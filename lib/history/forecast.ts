import { wholeOf } from '@/lib/access/context'
import type { Context } from '@/lib/inlay'
import { groupBy } from '@/lib/model/grouping'
import { findEntity, getEntity } from '@/lib/model/lookup'
import type { Entity } from '@/lib/model/types'
import { followDelete } from '@/lib/read/cascade'
import { findMatching, plainColumns } from '@/lib/read/find'
import { impactOf } from '@/lib/read/impact'
import { tupleOf } from '@/lib/read/tuples'
import type { Impact } from '@/lib/wire/impact'
import type { Values } from '@/lib/wire/values'
import { explainLoss, notAllowed } from './obstacles'
import { readDoomed, readLostTies } from './record/doomed'
import { Ledger } from './record/ledger'
import { settableValues } from './undo/rights'

/** Why this user could not undo deleting these records and their own rows, if they could not. */
async function whyIrreversible(viewer: Context, seen: Entity, keys: Values[]): Promise<string | undefined> {
  const context = wholeOf(viewer)
  const { limits } = context.inlay
  if (keys.length > limits.historyRows) return explainLoss(viewer, { reason: 'size' })
  const root = getEntity(context.model, seen.name)
  const tuples = keys.map((key) => tupleOf(root.key, key))
  const roots = await findMatching(context, root, root.key, tuples, { select: plainColumns(root) })
  const { affected } = await followDelete(context, new Map([[root, roots]]), {
    takes: () => true,
    limit: 2 * limits.historyRows + 1,
  })
  const ledger = new Ledger(limits)
  const doomed = [
    { entity: root, rows: roots },
    ...affected.filter(({ effect }) => effect === 'delete' || effect === 'child'),
  ]
  for (const { effect, count, entity } of affected) {
    if (effect !== 'unlink') continue
    ledger.reserve(count)
    if (entity.key.length === 0) ledger.lose({ reason: 'opaque', entity: entity.name })
  }
  const ties = new Set<string>()
  let refused: string | undefined
  for (const [entity, parts] of groupBy(doomed, (part) => part.entity)) {
    const rows = parts.flatMap((part) => part.rows)
    const whole = await readDoomed(context, ledger, entity, rows)
    if (ledger.losses.length === 0) await readLostTies(context, ledger, entity, rows, ties)
    if (ledger.losses[0]) break
    refused ??= findEntity(viewer.model, entity.name)?.cannot.create
    if (!whole.every((row) => settableValues(viewer, entity, row, true))) refused ??= notAllowed
  }
  return ledger.losses[0] ? explainLoss(viewer, ledger.losses[0]) : refused
}

/** What deleting the records with these keys would do, and whether it could be undone. */
export async function forecastDelete(context: Context, entity: Entity, keys: Values[]): Promise<Impact> {
  const impact = await impactOf(context, entity, keys)
  if (impact.refusal ?? impact.groups.some(({ effect }) => effect === 'block')) return impact
  return { ...impact, irreversible: await whyIrreversible(context, entity, keys) }
}
