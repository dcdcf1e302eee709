import { sideEffectsOf, triggerWarnings, type TriggerTest } from '@/lib/records/cascade/triggers'
import { isWritten, type Plan } from './plan'

/** Warnings of the triggers on a plan's inserts and updates: all of them, or those that pass `only`. */
export async function writeWarnings(plan: Plan, only?: TriggerTest): Promise<string[]> {
  const kinds = new Map(plan.rows.filter(isWritten).map((row) => [`${!row.before} ${row.entity.name}`, row]))
  const warnings: string[] = []
  for (const { entity, before } of kinds.values())
    warnings.push(
      ...triggerWarnings(await plan.tables.tableOf(entity.name), before ? 'update' : 'insert', only),
    )
  return warnings
}

/** What a plan may do that cannot be known. Most triggers on a write only stamp or log it, so `only` picks among those. */
export const unknownEffects = async (plan: Plan, only: TriggerTest): Promise<string[]> => [
  ...sideEffectsOf(plan.cascade),
  ...(await writeWarnings(plan, only)),
]
