import { belongsTos, getEntity, needsValue, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import type { Row } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import { cellValue, entityOf, insertRow, listOf, own, patchRow, relationAt, rowOf, rowsIn } from './cells'
import { takeRow, asPage, cellsFrom } from './load-stored'
import { hiddenFields, isCell, isUnasked, isRelation, membersOf } from './members'
import { appendRows, linkRow } from './structure'
import type { Draft, FormState, Place, RowId } from './types'
import { appliedBefore, appliesNow } from './values'

export function defaultCells(entity: Entity): Values {
  const cells: Values = {}
  for (const field of entity.fields) {
    if (field.foreignKey) continue
    if (field.default !== undefined) cells[field.name] = field.default
    else if (field.type === 'boolean' && needsValue(field)) cells[field.name] = false
  }
  return cells
}

/** Makes a row without putting it in its parent's list. */
export function makeRow(state: FormState, parent: Place, cells: Values = {}): RowId {
  const entity = targetOf(state.model, relationAt(state, parent))
  const row = { entity: entity.name, key: '', label: '', cells: { ...defaultCells(entity), ...cells } }
  return insertRow(state.draft, { ...row, state: 'new', parent })
}

export function addRow(state: FormState, list: Place, cells?: Values): RowId {
  const id = makeRow(state, list, cells)
  appendRows(state.draft, list, [id])
  addRequiredRows(state, id)
  return id
}

const isInside = (draft: Draft, id: RowId | undefined, entity: string): boolean =>
  !!id && (rowOf(draft, id).entity === entity || isInside(draft, rowOf(draft, id).parent?.id, entity))

/** Starts each one-to-one that a row now has to have, such as the sub-form of its subtype. */
export function addRequiredRows(state: FormState, id: RowId): void {
  for (const member of membersOf(state, id)) {
    if (!isRelation(member) || member.kind !== 'hasOne' || !member.required || member.readOnly) continue
    const list = { id, name: member.name }
    const isDue = appliesNow(state, id, member) && !appliedBefore(state, id, member)
    if (isDue && !rowsIn(state.draft, list).length && !isInside(state.draft, id, member.target))
      addRow(state, list)
  }
}

/** The lists that a copy of a row would take along, but that are not wholly loaded. */
export function unloadedParts(state: FormState, id: RowId): Place[] {
  return membersOf(state, id)
    .filter(isRelation)
    .flatMap(({ name, kind, part }) => {
      if (!part && kind !== 'manyToMany') return []
      if (listOf(state.draft, { id, name }).next !== null) return { id, name }
      const rows = kind === 'manyToMany' ? [] : rowsIn(state.draft, { id, name })
      return rows.flatMap((row) => (row.removed || row.outdated ? [] : unloadedParts(state, row.id)))
    })
}

/** Copies a row as it stands, with its parts, to just below itself. */
export function duplicateRow(state: FormState, source: RowId, list: Place): RowId {
  const id = copyRow(state, source, list)
  const { far, farUnique } = relationAt(state, list)
  if (far && farUnique) patchRow(state.draft, id, { cells: { ...rowOf(state.draft, id).cells, [far]: null } })
  appendRows(state.draft, list, [id], source)
  return id
}

function copyRow(state: FormState, source: RowId, list: Place): RowId {
  const members = membersOf(state, source).filter((member) => !isUnasked(member))
  const entity = entityOf(state, source)
  const cells: Values = {}
  for (const member of [...members.filter(isCell), ...hiddenFields(entity)]) {
    const value = cellValue(state, { id: source, name: member.name })
    const unique = entity.uniques.some((columns) => columns.length === 1 && columns[0] === member.name)
    const stamped = !isRelation(member) && member.generated
    if (value !== undefined && !unique && !stamped) cells[member.name] = value
  }
  const id = makeRow(state, list, cells)
  for (const { name, kind, part } of members.filter(isRelation)) {
    const rows = rowsIn(state.draft, { id: source, name }).filter((row) => !row.removed && !row.outdated)
    const copies = rows.flatMap((row) => {
      if (kind === 'manyToMany') return row.key ? linkRow(state, { id, name }, row) : []
      return part && row.state !== 'linked' ? copyRow(state, row.id, { id, name }) : []
    })
    if (copies.length) appendRows(state.draft, { id, name }, copies)
  }
  return id
}

function prefill(state: FormState, id: RowId, copy: Row): void {
  const entity = entityOf(state, id)
  const cells = { ...defaultCells(entity), ...cellsFrom(state.draft, entity, copy) }
  const foreign = new Set(belongsTos(entity).flatMap((relation) => (relation.hidden ? [] : relation.fields)))
  patchRow(state.draft, id, {
    cells: Object.fromEntries(Object.entries(cells).filter(([name]) => !foreign.has(name))),
  })
  for (const { kind, name } of entity.relations) {
    const related = own(copy.relations, name)
    if (kind === 'belongsTo' || !related) continue
    const list = { id, name }
    const ids = asPage(related).rows.map((row) => {
      if (row.key) return linkRow(state, list, row)
      const child = makeRow(state, list)
      prefill(state, child, row)
      return child
    })
    appendRows(state.draft, list, ids)
  }
}

/** Starts from a stored row, from a copy (whose key is empty), or from nothing. */
export function createDraft(model: Model, entity: string, row?: Row): Draft {
  const draft: Draft = { rows: {}, lists: {}, picked: {}, rowsMade: 0 }
  const state = { model, draft, edits: {} }
  const cells = defaultCells(getEntity(model, entity))
  const id = insertRow(draft, { entity, state: 'new', key: '', label: '', cells })
  if (row?.key) takeRow(state, id, row)
  else if (row) prefill(state, id, row)
  addRequiredRows(state, id)
  return draft
}
