import { sameValue } from '@/lib/fields'
import { groupBy } from '@/lib/model/grouping'
import { computeValues } from '@/lib/read/derived'
import { refuseLocked } from './authorise'
import type { Plan } from './plan'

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
