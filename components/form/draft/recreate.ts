import { belongsTos, inverseOf } from '@/lib/model/entities/lookup'
import type { Relation } from '@/lib/model/entities/types'
import { cellName, entityOf, listOf, patchList, patchRow, placeOf, rowOf, rowsIn } from './cells'
import { isCell, isRelation, isUnasked, membersOf } from './members'
import { keyForNew, pickedKey } from './picks'
import { appendRows, dropRows } from './structure'
import type { DraftRow, Edits, FormState, RowId } from './types'

const listsOf = (state: FormState, id: RowId): Relation[] =>
  membersOf(state, id)
    .filter(isRelation)
    .filter((relation) => !isCell(relation))

/** Whether a row under a deleted one can come back with it. One that outlived it is no longer its own. */
function comesBack({ model, edits }: FormState, relation: Relation, row: DraftRow): boolean {
  if (row.state !== 'stored') return true
  if (relation.readOnly) return false
  if (relation.kind === 'manyToMany') return true
  const wentAlong =
    relation.owned ||
    relation.far ||
    (relation.holdsKey && relation.part) ||
    inverseOf(model, relation)?.onDelete === 'Cascade'
  const isKnown = !row.outdated || Object.keys(edits).some((cell) => placeOf(cell).id === row.id)
  return !!wentAlong && !row.unread && isKnown
}

/** The relations under a deleted row that the form cannot bring back whole. */
export function leftBehind(state: FormState, id: RowId): Relation[] {
  const relations = listsOf(state, id).flatMap((relation) => {
    const place = { id, name: relation.name }
    const rows = rowsIn(state.draft, place).filter((row) => !row.removed)
    const kept = rows.filter((row) => comesBack(state, relation, row))
    const isPartial = kept.length < rows.length || listOf(state.draft, place).next !== null
    return [...(isPartial ? [relation] : []), ...kept.flatMap((row) => leftBehind(state, row.id))]
  })
  return [...new Set(relations)]
}

function makeNew(state: FormState, id: RowId, made: DraftRow[]): void {
  const { draft } = state
  const row = rowOf(draft, id)
  made.push(row)
  const unasked = new Set(membersOf(state, id).flatMap((member) => (isUnasked(member) ? member.name : [])))
  const cells = Object.fromEntries(Object.entries(row.cells).filter(([name]) => !unasked.has(name)))
  draft.rows[id] = { id, entity: row.entity, parent: row.parent, state: 'new', key: '', label: '', cells }
  for (const relation of listsOf(state, id)) {
    const place = { id, name: relation.name }
    const kept = rowsIn(draft, place).filter((child) => !child.removed && comesBack(state, relation, child))
    for (const child of kept.filter((each) => each.state === 'stored')) {
      if (relation.kind === 'manyToMany') patchRow(draft, child.id, { state: 'linked' })
      else makeNew(state, child.id, made)
    }
    const ids = kept.map((child) => child.id)
    const total = { count: 0, exact: true }
    patchList(draft, place, { ids, served: [], tail: [], aside: [], next: null, total })
  }
}

/**
 * Turns a row that is no longer stored into a new one, as the form shows it and with its own rows. Gives the
 * edits that keep those rows pointing at one another.
 */
export function recreateRow(state: FormState, id: RowId): Edits {
  const { draft } = state
  const { parent } = rowOf(draft, id)
  const made: DraftRow[] = []
  makeNew(state, id, made)
  if (parent) {
    const { ids, served, total } = listOf(draft, parent)
    if (!ids.includes(id)) {
      dropRows(draft, parent, new Set([id]))
      appendRows(draft, parent, [id])
    }
    const count = total.count - 1
    patchList(draft, parent, { served: served.filter((other) => other !== id), total: { ...total, count } })
  }
  const successors = new Map(made.map((row) => [`${row.entity}/${row.key}`, keyForNew(row.id)]))
  const edits: Edits = {}
  for (const row of Object.values(draft.rows).filter((each) => each.state === 'new')) {
    for (const { name, target } of belongsTos(entityOf(state, row.id))) {
      const place = { id: row.id, name }
      const successor = successors.get(`${target}/${pickedKey(state, place)}`)
      if (successor) edits[cellName(place)] = successor
    }
  }
  return edits
}
