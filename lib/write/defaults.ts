import { applies } from '@/lib/model/lookup'
import { own } from '@/lib/model/own'
import { knownValues } from './expected'
import type { PlanRow } from './plan'

/** Literal defaults are written out, since Prisma would take a Decimal's through a float. */
export function fillDefaults(row: PlanRow): void {
  const linked = [...row.links.keys()].flatMap(({ fields }) => fields)
  const unset = row.entity.fields.filter(
    (field) =>
      field.default !== undefined &&
      !field.automatic &&
      own(row.set, field.name) === undefined &&
      !linked.includes(field.name),
  )
  for (const field of unset.toSorted((a, b) => Number(!!a.when) - Number(!!b.when))) {
    row.set[field.name] =
      field.nullable && field.when && !applies(field, knownValues(row)) ? null : (field.default ?? null)
  }
}
