import { pathsIn } from '@/lib/model/entities/label-templates'
import { belongsTos, findField, targetOf } from '@/lib/model/entities/lookup'
import type { Relation } from '@/lib/model/entities/types'
import type { Choice } from '@/lib/model/wire/choices'
import type { Values } from '@/lib/model/wire/values'
import { cellName, entityOf, own, relationAt, rowOf } from '../draft/cells'
import { isUnasked, isRelation, membersFor } from '../draft/members'
import { addRequiredRows, makeRow } from '../draft/new-rows'
import { keyForNew, pickedKey, rememberPick } from '../draft/picks'
import type { Edits, FormState, Place, RowId } from '../draft/types'
import { valuesOf } from '../draft/values'
import type { RowDialog, Session } from './session'

/** The cells that picking `choice` sets: the picker's own, and those that the relation copies. */
export function cellsForPick(state: FormState, relation: Relation, choice: Choice): Values {
  rememberPick(state.draft, relation.target, choice)
  const cells: Values = { [relation.name]: choice.key }
  for (const [field, source] of Object.entries(relation.copy ?? {})) {
    const value = own(choice.values, source)
    if (value !== undefined) cells[field] = value
  }
  return cells
}

export const editsFor = (id: RowId, cells: Values): Edits =>
  Object.fromEntries(Object.entries(cells).map(([name, value]) => [cellName({ id, name }), value]))

export function pick(session: Session, place: Place, choice: Choice | null): void {
  const cells = choice ? cellsForPick(session, relationAt(session, place), choice) : { [place.name]: null }
  session.edit(editsFor(place.id, cells))
}

/** The one row of an entity that `id` is, or points at: an order's new address is most likely its customer's. */
function likelyKey(state: FormState, id: RowId, entity: string): string | null {
  const row = rowOf(state.draft, id)
  if (row.entity === entity) {
    if (row.state === 'new') return keyForNew(id)
    rememberPick(state.draft, entity, {
      key: row.key,
      label: row.label,
      hint: '',
      values: valuesOf(state, id),
    })
    return row.key
  }
  const [only, another] = belongsTos(entityOf(state, id)).filter(({ target }) => target === entity)
  return only && !another ? pickedKey(state, { id, name: only.name }) : null
}

/** Starts a row from a picker, with what was typed there as its name. */
export function makePickedRow(session: Session, place: Place, text: string): RowId {
  const via = relationAt(session, place)
  const target = targetOf(session.model, via)
  const cells: Values = {}
  const named = pathsIn(target.label)
    .slice(0, target.labelFallbacks ? 1 : undefined)
    .flatMap((path) => path.slice(0, 1))
  const field = named.map((name) => findField(target, name)).find((each) => each?.type === 'string')
  if (text && field && !field.options && !isUnasked(field)) cells[field.name] = text
  for (const member of membersFor(session.model, target, via)) {
    if (!isRelation(member) || member.kind !== 'belongsTo' || !member.required) continue
    const key = likelyKey(session, place.id, member.target)
    if (key !== null) cells[member.name] = key
  }
  const id = makeRow(session, place, cells)
  addRequiredRows(session, id)
  return id
}

export function openDialog(session: Session, dialog: RowDialog): void {
  session.show(() => (session.dialogs = [...session.dialogs, dialog]))
}

export function createFromPicker(session: Session, place: Place, text: string, onCancel?: () => void): void {
  const id = makePickedRow(session, place, text)
  const onConfirm = (): void =>
    pick(session, place, { key: keyForNew(id), label: '', hint: '', values: valuesOf(session, id) })
  openDialog(session, { id, onConfirm, onCancel })
}
