import { own } from '@/lib/model/collections/own'
import { findComputed, findField, findRelation, getField } from '@/lib/model/entities/lookup'
import { suggest } from '@/lib/model/entities/suggest'
import type { Entity, Field } from '@/lib/model/entities/types'
import { checkValue, sameValue, type Checked } from '@/lib/model/values'
import { blanked, holdsSecrets } from '@/lib/model/entities/json-secrets'
import { isCopyable } from '@/lib/model/values/stored-text'
import type { Path } from '@/lib/model/wire/refusal'
import type { Value, Values } from '@/lib/model/wire/values'
import { unbound } from '@/lib/records/read/keys'
import { hasStaleMasks, withSecrets } from './json-secrets'
import { refuseLocked } from './places'
import type { Plan, PlanRow } from './plan'

const isScalar = (given: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof given)
const isValue = (given: unknown): given is Value =>
  given === null || isScalar(given) || (Array.isArray(given) && given.every(isScalar))

/** In canonical form if it has one. A stored value may break rules that a new one has to keep. */
function asSeen(field: Field, given: Value): Value {
  const result = checkValue(unbound(field, field.list), given)
  return result.ok ? result.value : given
}

function unknownField(entity: Entity, name: string): string {
  if (findRelation(entity, name)) return `"${name}" is a relation. Give it under "relations".`
  const names = entity.fields.map((field) => field.name)
  return `${entity.name} has no field "${name}".${suggest(name, names)}`
}

export function refuseConflict(plan: Plan, path: Path, label: string, theirs: Value): void {
  plan.refuse(path, 'conflict', `Someone else changed ${label} after you opened this record.`, { theirs })
}

/** Whether two values look the same. The secrets inside Json are not compared, which would let guesses be tested. */
export const looksSame = (field: Field, a: Value, b: Value): boolean =>
  field.secretKeys ? sameValue(field, blanked(a), blanked(b)) : sameValue(field, a, b)

/** Whether a stored row has this value, as stored or as it is shown. */
function holds(row: PlanRow, field: Field, value: Value, same: typeof looksSame = sameValue): boolean {
  return [row.before, row.shown].some(
    (values) => values && same(field, value, own(values, field.name) ?? null),
  )
}

const optionals = new WeakMap<Field, Field>()

/** Whether a nullable field may be empty can depend on the rest of the row, so that is checked later. */
export function checkGiven(field: Field, given: unknown): Checked {
  if (!field.nullable || !field.required) return checkValue(field, given)
  const optional = optionals.get(field) ?? { ...field, required: false }
  optionals.set(field, optional)
  return checkValue(optional, given)
}

/** The values that a `base` gives. `seen` is the entity as the user knows it. */
export function readBase(plan: Plan, seen: Entity, base: Record<string, unknown>, path: Path): Values {
  const values: Values = {}
  for (const [name, given] of Object.entries(base)) {
    const field = findField(seen, name) ?? findComputed(seen, name)
    if (!field) plan.refuse([...path, 'base', name], 'unknown', unknownField(seen, name))
    else if (!isValue(given)) plan.refuse([...path, 'base', name], 'malformed', 'Expected a plain value.')
    // A secret's base would let a caller test guesses at it.
    else if (!field.secret) values[name] = asSeen(field, given)
  }
  return values
}

export function takeBase(plan: Plan, row: PlanRow, base: Record<string, unknown>, path: Path): void {
  const values = readBase(plan, plan.seen(row.entity), base, path)
  if (row.before) Object.assign(row.base, values)
}

/** Whether the value is no edit at all, or stands for something other than a value to write. */
function isPassive(plan: Plan, row: PlanRow, field: Field, given: unknown): boolean {
  if (!row.before) return given === null && !field.nullable && !!(field.generated || field.automatic)
  // A secret is always written, or the outcome would tell whether a guess at it was right.
  if (!isValue(given) || (field.secret && given !== null)) return false
  const value = asSeen(field, given)
  const base = own(row.base, field.name)
  if (field.name === row.entity.version) {
    row.base[field.name] = base ?? value
    return true
  }
  if (base !== undefined && sameValue(field, value, base)) return true
  if (field.secretKeys && plan.isByUser && holdsSecrets(value)) return false
  if (!holds(row, field, value)) return false
  row.restated = true
  return true
}

/** What was once stored goes back as it was, though it may break the rules for new values. */
function restoreValue(plan: Plan, row: PlanRow, field: Field, given: Value, path: Path): void {
  if (plan.isLocked(row.entity, field)) return refuseLocked(plan, field, path)
  row.set[field.name] = given
  ;(row.restored ??= []).push(field.name)
}

function takeValue(plan: Plan, row: PlanRow, field: Field, given: unknown, path: Path): void {
  if (plan.isRestore && isValue(given)) return restoreValue(plan, row, field, given, path)
  if (isPassive(plan, row, field, given)) return
  const base = own(row.base, field.name)
  const conflict = (): void =>
    refuseConflict(plan, path, field.label, own(row.shown ?? row.before, field.name) ?? null)
  if (base !== undefined && hasStaleMasks(plan, row, field, base) && !plan.isLocked(row.entity, field))
    return conflict()
  const checked = checkGiven(field, given)
  // Whether it is indeed a copy is checked once the rows are known.
  const mayBeCopy = !checked.ok && !row.before && isCopyable(field, given, plan.context.inlay.db.provider)
  const sound: Checked = mayBeCopy && isValue(given) ? { ok: true, value: given } : checked
  const result = sound.ok && field.type === 'json' ? withSecrets(plan, row, field, sound.value) : sound
  if (!result.ok) return plan.refuse(path, result.code, result.message)
  const preset = !row.before && sameValue(field, result.value, field.default ?? null)
  if (plan.isLocked(row.entity, field)) return preset ? undefined : refuseLocked(plan, field, path)
  const earlier = own(row.set, field.name)
  if (base !== undefined && !holds(row, field, base, looksSame)) conflict()
  else if (earlier !== undefined && !sameValue(field, earlier, result.value)) {
    plan.refuse(path, 'contradiction', `This change gives ${field.label} two different values.`)
  } else row.set[field.name] = result.value
}

/** Checks the values that a change gives a row, and keeps those that differ from what was there. */
export function takeValues(plan: Plan, row: PlanRow, values: Record<string, unknown>, path: Path): void {
  const seen = plan.seen(row.entity)
  for (const [name, given] of Object.entries(values)) {
    const place = [...path, 'values', name]
    const computed = findComputed(seen, name)
    if (given === undefined) continue
    if (findField(seen, name)) takeValue(plan, row, getField(row.entity, name), given, place)
    else if (!computed) plan.refuse(place, 'unknown', unknownField(seen, name))
    else if (!row.before || !isValue(given)) refuseLocked(plan, computed, place)
    // A script may send back a record as it got it.
    else if (own(row.base, name) !== given)
      plan.computedValues.push({ row, field: computed, given, path: place })
  }
}
