import { groupBy } from '@/lib/model/collections/grouping'
import { sameValue } from '@/lib/model/values'
import { computeValues } from '@/lib/records/read/derived'
import type { Plan } from '../plan/plan'
import { refuseLocked } from './authorise'

/** A computed value may be sent back as it was read, but never changed. */
export async function checkEchoes(plan: Plan): Promise<void> {
  for (const [field, echoes] of groupBy(plan.echoes, (echo) => echo.field)) {
    const entity = echoes[0]?.row.entity
    const computed = entity
      ? await computeValues(
          plan.context,
          entity,
          echoes.map(({ row }) => row.before ?? {}),
          [field],
        )
      : []
    echoes.forEach(
      ({ given, path }, at) =>
        sameValue(field, given, computed[at]?.[field.name] ?? null) || refuseLocked(plan, field, path),
    )
  }
}
