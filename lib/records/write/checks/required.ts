import { own } from '@/lib/model/collections/own'
import { applies, belongsTos, getField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { isComplete, valuesOf } from '@/lib/model/entities/tuples'
import type { Condition, Relation } from '@/lib/model/entities/types'
import type { Path } from '@/lib/model/wire/refusal'
import { changes, expected, expectedTuple } from '../plan/expected'
import { hasListeners } from '../plan/listeners'
import { pathTo } from '../plan/places'
import type { Plan, PlanRow } from '../plan/plan'

export function appliesTo(row: PlanRow, member: { when?: Condition }): boolean {
  const names = Object.keys(member.when ?? {})
  return names.length === 0 || applies(member, valuesOf(names, expectedTuple(row, names)))
}

/** Rules bind what a change touches. A stored row that already breaks one can still have its other fields edited. */
export const switched = (row: PlanRow, member: { when?: Condition }): boolean =>
  changes(row, Object.keys(member.when ?? {}))

function checkFields(plan: Plan, row: PlanRow): void {
  const holders = belongsTos(row.entity)
  for (const field of row.entity.fields) {
    const given = own(row.set, field.name)
    const path = (): Path => pathTo(row, field.name)
    if (!appliesTo(row, field) && field.nullable) {
      if (given !== undefined && given !== null)
        plan.refuse(
          path(),
          'not_applicable',
          `${field.label} does not apply to this kind of ${lowerFirst(row.entity.title)}.`,
        )
      continue
    }
    const missing =
      given === null
        ? field.required
        : (row.before
            ? field.required && switched(row, field)
            : field.required && !field.generated && !field.list && field.default === undefined) &&
          expected(row, field.name) === null
    if (!missing || (field.automatic && !plan.hasFired)) continue
    const covered = holders.some(
      (holder) =>
        holder.fields.includes(field.name) && (holder.required || row.links.get(holder)?.target === null),
    )
    if (!covered)
      plan.refuse(
        field.foreignKey ? path() : [...row.path, 'values', field.name],
        'required',
        `${field.label} is required.`,
      )
  }
}

function checkHolder(plan: Plan, row: PlanRow, holder: Relation): void {
  const link = row.links.get(holder)
  const path = pathTo(row, holder.name)
  const nullable = holder.fields.some((name) => getField(row.entity, name).nullable)
  if (!appliesTo(row, holder) && nullable) {
    if (link?.target)
      plan.refuse(
        path,
        'not_applicable',
        `${holder.label} does not apply to this kind of ${lowerFirst(row.entity.title)}.`,
      )
    return
  }
  if (
    link
      ? link.target
      : !holder.required || !switched(row, holder) || isComplete(expectedTuple(row, holder.fields))
  )
    return
  if (!holder.required && nullable) return
  // A refused value has already been reported at its column.
  if (holder.fields.some((name) => plan.isRefused([...row.path, 'values', name]))) return
  const fromParent = link && row.before && path.at(-1) !== holder.name && path.at(-2) !== 'values'
  const message = fromParent
    ? `This ${lowerFirst(row.entity.title)} cannot be left without its ${lowerFirst(holder.label)}. Move it to another, or delete it.`
    : `${holder.label} is required.`
  plan.refuse(path, 'required', message)
}

export function checkRequired(plan: Plan, row: PlanRow): void {
  // Until listeners have had their turn, a field that they would fill is not yet missing.
  if (!plan.hasFired && !row.before && hasListeners(plan, row.entity)) return
  checkFields(plan, row)
  for (const holder of belongsTos(row.entity)) checkHolder(plan, row, holder)
}
