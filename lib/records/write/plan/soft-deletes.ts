import { toWire } from '@/lib/model/config/settable'
import { lowerFirst } from '@/lib/model/entities/names'
import { deletesSoftly, isMarked, isSet, isSoftDeleted } from '@/lib/model/entities/soft-delete'
import type { Entity, Field } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import { refusal, type Path } from '@/lib/model/wire/refusal'
import { flooredTo, momentOf } from '@/lib/records/behaviours/timestamps'
import { dropDependents } from './deletes'
import { refuseLocked } from './places'
import type { Plan, PlanRow } from './plan'

export function requireMark(
  { name, softDelete }: Entity,
  path: Path = [],
): NonNullable<Entity['softDelete']> {
  if (softDelete) return softDelete
  throw refusal(422, 'invalid', `${name} has no field that marks a row as deleted (softDelete).`, path)
}

function setField(plan: Plan, row: PlanRow, field: Field, isDeleted: boolean): void {
  const moment = isDeleted ? flooredTo(field, momentOf(plan.run.state)) : null
  const given = field.type === 'boolean' ? isDeleted : moment
  const result = checkValue({ ...field, required: false }, toWire(field, given))
  if (result.ok) row.set[field.name] = result.value
  else plan.refuse(row.path, result.code, result.message)
}

/** Sets or clears a row's deletion mark. One that is set already keeps its moment. */
export function setMark(plan: Plan, row: PlanRow, isDeleted: boolean): void {
  const { entity, before, path } = row
  const { field: name, twin, guessed } = requireMark(plan.seen(entity), path)
  if (isMarked(entity, before) === isDeleted) return
  for (const field of entity.fields.filter((other) => other.name === name || other.name === twin)) {
    if (isSet(before?.[field.name]) === isDeleted) continue
    // A field that is only guessed is an ordinary one, under the ordinary rules.
    if (guessed && plan.isLocked(entity, field)) refuseLocked(plan, field, path)
    else setField(plan, row, field, isDeleted)
  }
}

export function refuseLive(plan: Plan, { entity, path }: PlanRow, advice: string): void {
  plan.refuse(path, 'not_deleted', `This ${lowerFirst(entity.title)} is not deleted. ${advice}`)
}

/**
 * Turns the deletes that the change asks for into updates, where the entity deletes softly. Only a row that is
 * deleted already goes for good, so that no single request, stale or repeated, destroys a live one. What a cascade
 * takes along is planned later, and an undo of a create leaves no row behind.
 */
export function planSoftDeletes(plan: Plan): void {
  const rows = plan.rows.filter(({ entity, before, deleted }) => deleted && before && deletesSoftly(entity))
  if (rows.length === 0 || plan.isRestore) return
  dropDependents(plan)
  const isPermanent = plan.options.mode === 'permanent'
  const saved = new Set(plan.roots.flatMap(({ row, isRemoval }) => (isRemoval ? [] : row)))
  for (const row of rows) {
    const wasDeleted = isSoftDeleted(row.entity, row.before)
    if (saved.has(row) || (isPermanent && wasDeleted)) continue
    Object.assign(row, { deleted: false, set: {}, links: new Map() })
    if (isPermanent) {
      if (!row.implied) refuseLive(plan, row, 'Only a deleted one can be removed for good.')
    } else if (!wasDeleted) setMark(plan, row, true)
    else if (!row.implied)
      plan.refuse(row.path, 'deleted', `This ${lowerFirst(row.entity.title)} has already been deleted.`)
  }
}
