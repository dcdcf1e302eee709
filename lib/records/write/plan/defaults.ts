import { own } from '@/lib/model/collections/own'
import { fieldConfig } from '@/lib/model/config/lookup'
import { applies } from '@/lib/model/entities/lookup'
import { knownValues } from './expected'
import { setByRule } from './listeners'
import type { Plan, PlanRow } from './plan'

/** Literal defaults are written out too, since Prisma would take a Decimal's through a float. */
export function fillDefaults(plan: Plan, row: PlanRow): void {
  const { inlay, user } = plan.context
  const linked = [...row.links.keys()].flatMap(({ fields }) => fields)
  const unset = row.entity.fields.filter(
    (field) =>
      (field.default !== undefined || field.automatic) &&
      own(row.set, field.name) === undefined &&
      !linked.includes(field.name),
  )
  row.defaulted = unset.map(({ name }) => name)
  // A field that depends on another's value waits for that one's default.
  for (const field of unset.toSorted((a, b) => Number(!!a.when) - Number(!!b.when))) {
    const preset = fieldConfig(inlay.config, row.entity, field.name).default
    if (field.nullable && field.when && !applies(field, knownValues(row))) row.set[field.name] = null
    else if (typeof preset === 'function') setByRule(plan, row, field.name, preset({ user }))
    else if (field.automatic) continue
    else if (field.foreignKey) setByRule(plan, row, field.name, field.default)
    else row.set[field.name] = field.default ?? null
  }
}
