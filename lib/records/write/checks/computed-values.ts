import { groupBy } from '@/lib/model/collections/grouping'
import { sameValue } from '@/lib/model/values'
import { computeValues } from '@/lib/records/read/derived'
import { refuseLocked } from '../plan/places'
import type { Plan } from '../plan/plan'

/** A computed value may be sent back as it was read, but never changed. */
export async function checkComputedValues(plan: Plan): Promise<void> {
  for (const [field, computedValues] of groupBy(plan.computedValues, (sent) => sent.field)) {
    const entity = computedValues[0]?.row.entity
    const computed = entity
      ? await computeValues(
          plan.context,
          entity,
          computedValues.map(({ row }) => row.before ?? {}),
          [field],
        )
      : []
    computedValues.forEach(
      ({ given, path }, at) =>
        sameValue(field, given, computed[at]?.[field.name] ?? null) || refuseLocked(plan, field, path),
    )
  }
}
