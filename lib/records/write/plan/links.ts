import { own } from '@/lib/model/collections/own'
import { belongsTos, getField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { identity, isComplete, tupleOf } from '@/lib/model/entities/tuples'
import type { Relation } from '@/lib/model/entities/types'
import { sameValue } from '@/lib/model/values'
import type { Path } from '@/lib/model/wire/refusal'
import { pointsAnywhere } from '@/lib/records/read/find'
import { expectedTuple, pointedAt } from './expected'
import { refuseLocked } from './places'
import type { Link, Plan, PlanRow } from './plan'
import { refuseConflict } from './values'

/** Points a row's foreign key at `target`. Leaving one parent and joining another is a move. */
export function setLink(
  plan: Plan,
  row: PlanRow,
  holder: Relation,
  target: PlanRow | null,
  path: Path,
): void {
  const earlier = row.links.get(holder)?.target
  if (!earlier) row.links.set(holder, { target, path })
  else if (target && target !== earlier) {
    plan.refuse(path, 'contradiction', `This change gives the row more than one ${lowerFirst(holder.label)}.`)
  }
}

/** Whether a default or a listener set the link, and not the user. */
export const isImposed = (row: PlanRow, holder: Relation): boolean =>
  holder.fields.some((name) => row.ruled?.includes(name))

/** Whether the link only restates what is stored, or what its editor saw. Otherwise it may be a conflict. */
function isUnchanged(plan: Plan, row: PlanRow, holder: Relation, { target, path }: Link): boolean {
  const { before, base } = row
  if (!before) return false
  const seen = { ...row, before: { ...before, ...base } }
  const stale = holder.fields.find(
    (name) => !sameValue(getField(row.entity, name), seen.before[name] ?? null, before[name] ?? null),
  )
  if (target ? pointedAt(row, holder, target) : !pointsAnywhere(holder, before)) {
    if (stale !== undefined || holder.fields.some((name) => own(base, name) === undefined))
      row.restated = true
    return true
  }
  if (stale === undefined) return false
  if (target ? pointedAt(seen, holder, target) : !pointsAnywhere(holder, seen.before)) return true
  refuseConflict(plan, path, holder.label, before[stale] ?? null)
  return false
}

/** Clears the columns of a foreign key that no other relation of the row still needs. */
function clear(row: PlanRow, holder: Relation): void {
  const nullable = holder.fields.filter((name) => getField(row.entity, name).nullable)
  const needed = belongsTos(row.entity)
    .filter(
      (other) =>
        other !== holder &&
        (row.links.has(other) ? row.links.get(other)?.target : pointsAnywhere(other, row.before ?? {})),
    )
    .flatMap(({ fields }) => fields)
  const free = nullable.filter((name) => !needed.includes(name))
  for (const name of free.length > 0 ? free : nullable) row.set[name] = null
}

/** Relations that share a column must agree on it, and none may be repointed as a side effect of another. */
function checkShared(plan: Plan, row: PlanRow): void {
  for (const holder of belongsTos(row.entity)) {
    const link = row.links.get(holder)
    const tuple = expectedTuple(row, holder.fields)
    const name = lowerFirst(holder.label)
    if (link?.target) {
      const referenced = expectedTuple(link.target, holder.targetFields)
      const given = holder.fields.map((field, at) => own(row.set, field) ?? referenced[at] ?? null)
      const raw = link.path.at(-2) === 'values'
      if (!isComplete(referenced))
        plan.refuse(link.path, 'invalid', `This ${name} has no value to be linked by.`)
      else if (
        identity(tuple) !== identity(referenced) ||
        (!raw && identity(given) !== identity(referenced))
      ) {
        plan.refuse(
          link.path,
          'mismatch',
          `This ${name} does not go with the rest of the row. Choose another.`,
        )
      }
    } else if (
      !link &&
      row.before &&
      !holder.constants &&
      isComplete(tuple) &&
      identity(tuple) !== identity(tupleOf(holder.fields, row.before))
    ) {
      const covered = [...row.links].some(([other]) =>
        holder.fields.every((field) => other.fields.includes(field)),
      )
      if (!covered)
        plan.refuse(
          [...row.path, 'relations', holder.name],
          'mismatch',
          `This ${name} no longer goes with the rest of the row. Choose another.`,
        )
    }
  }
}

/** Drops the links that change nothing, and turns the others into what has to be written. */
export function settleLinks(plan: Plan, row: PlanRow): void {
  if (row.links.size === 0) return
  const unchanged = [...row.links].filter(([holder, link]) => isUnchanged(plan, row, holder, link))
  for (const [holder, link] of unchanged) {
    // What the editor saw stands for what is stored, which may have moved on.
    if (!link.target || !pointedAt(row, holder, link.target)) row.links.delete(holder)
  }
  checkShared(plan, row)
  for (const [holder] of unchanged) row.links.delete(holder)
  for (const [holder, { target, path }] of row.links) {
    const given = row.before || (target && holder !== row.parent?.via)
    if (given && !isImposed(row, holder) && plan.isLocked(row.entity, holder))
      refuseLocked(plan, holder, path)
    if (target) Object.assign(row.set, holder.constants)
    else clear(row, holder)
  }
}
