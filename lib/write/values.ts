import { checkValue, sameValue } from '@/lib/fields'
import { findField, findRelation } from '@/lib/model/lookup'
import { own } from '@/lib/model/own'
import { suggest } from '@/lib/model/suggest'
import type { Entity, Field } from '@/lib/model/types'
import { unbound } from '@/lib/read/keys'
import type { Path } from '@/lib/wire/refusal'
import type { Value } from '@/lib/wire/values'
import type { Plan, PlanRow } from './plan'

const isScalar = (given: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof given)
const isValue = (given: unknown): given is Value =>
  given === null || isScalar(given) || (Array.isArray(given) && given.every(isScalar))

/** In canonical form if it has one. A stored value may break rules that a new one has to keep. */
function asSeen(field: Field, given: Value): Value {
  const result = checkValue({ ...unbound(field), list: field.list }, given)
  return result.ok ? result.value : given
}

export function unknownField(entity: Entity, name: string): string {
  if (findRelation(entity, name)) return `"${name}" is a relation. Give it under "relations".`
  return `${entity.name} has no field "${name}".${suggest(
    name,
    entity.fields.map((field) => field.name),
  )}`
}

export function refuseConflict(plan: Plan, path: Path, label: string, theirs: Value): void {
  plan.refuse(path, 'conflict', `Someone else changed ${label} after you opened this record.`, { theirs })
}

export function takeBase(plan: Plan, row: PlanRow, base: Record<string, unknown>, path: Path): void {
  for (const [name, given] of Object.entries(base)) {
    const field = findField(row.entity, name)
    if (!field) plan.refuse([...path, 'base', name], 'unknown', unknownField(row.entity, name))
    else if (!isValue(given)) plan.refuse([...path, 'base', name], 'malformed', 'Expected a plain value.')
    // A secret's base would let a caller test guesses at it.
    else if (row.before && !field.secret) row.base[name] = asSeen(field, given)
  }
}

function takeValue(plan: Plan, row: PlanRow, field: Field, given: unknown, path: Path): void {
  const stored = row.before && (own(row.before, field.name) ?? null)
  const base = own(row.base, field.name)
  if (!row.before && given === null && !field.nullable && (field.generated || field.automatic)) return
  if (row.before && isValue(given)) {
    const seen = asSeen(field, given)
    if ([base, stored].some((old) => old !== undefined && sameValue(field, seen, old))) return
  }
  // Whether it may be empty can depend on the rest of the row, so that is checked later.
  const result = checkValue(field.nullable && field.required ? optional(field) : field, given)
  const earlier = own(row.set, field.name)
  if (!result.ok) plan.refuse(path, result.code, result.message)
  else if (field.readOnly && (row.before || !sameValue(field, result.value, field.default ?? null))) {
    plan.refuse(path, 'read_only', `${field.label} is read-only.`)
  } else if (base !== undefined && stored !== undefined && !sameValue(field, base, stored)) {
    refuseConflict(plan, path, field.label, stored)
  } else if (earlier !== undefined && !sameValue(field, earlier, result.value)) {
    plan.refuse(path, 'contradiction', `This change gives ${field.label} two different values.`)
  } else row.set[field.name] = result.value
}

const optionals = new WeakMap<Field, Field>()

function optional(field: Field): Field {
  const copy = optionals.get(field) ?? { ...field, required: false }
  optionals.set(field, copy)
  return copy
}

/** Checks the values that a change gives a row, and keeps those that differ from what was there. */
export function takeValues(plan: Plan, row: PlanRow, values: Record<string, unknown>, path: Path): void {
  for (const [name, given] of Object.entries(values)) {
    const field = findField(row.entity, name)
    if (!field) plan.refuse([...path, 'values', name], 'unknown', unknownField(row.entity, name))
    else if (given !== undefined) takeValue(plan, row, field, given, [...path, 'values', name])
  }
}
