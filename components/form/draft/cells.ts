import { getEntity, getRelation } from '@/lib/model/entities/lookup'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Value } from '@/lib/model/wire/values'
import type { Draft, DraftRow, FormState, Place, RowId, RowList } from './types'

export const rootId: RowId = 'r0'

/** A cell's name in react-hook-form and its id in the page. The prefix keeps `constructor` harmless. */
export const cellName = ({ id, name }: Place): string => `${id}_${name}`

export function placeOf(cell: string): Place {
  const split = cell.indexOf('_')
  return { id: cell.slice(0, split), name: cell.slice(split + 1) }
}

/** Reads by a schema name, which may be one that every object inherits. */
export const own = <T>(record: Record<string, T> | undefined, name: string): T | undefined =>
  record && Object.hasOwn(record, name) ? record[name] : undefined

export function rowOf(draft: Draft, id: RowId): DraftRow {
  const row = draft.rows[id]
  if (!row) throw new Error(`The form has no row ${id}`)
  return row
}

export function patchRow(draft: Draft, id: RowId, patch: Partial<DraftRow>): void {
  const row = rowOf(draft, id)
  draft.rows[id] = { ...row, ...patch }
  // A list counts as changed when one of its rows is removed or restored.
  if (row.parent && patch.removed !== undefined) patchList(draft, row.parent, {})
}

export function insertRow(draft: Draft, row: Omit<DraftRow, 'id'>): RowId {
  const id = `r${draft.rowsMade++}`
  draft.rows[id] = { ...row, id }
  return id
}

const noRows: RowList = {
  ids: [],
  served: [],
  tail: [],
  aside: [],
  next: null,
  total: { count: 0, exact: true },
}

export const listOf = (draft: Draft, place: Place): RowList => draft.lists[cellName(place)] ?? noRows

export function patchList(draft: Draft, place: Place, patch: Partial<RowList>): void {
  draft.lists[cellName(place)] = { ...listOf(draft, place), ...patch }
}

export function rowsIn(draft: Draft, place: Place): DraftRow[] {
  const { ids, aside, tail } = listOf(draft, place)
  return [...ids, ...aside, ...tail].map((id) => rowOf(draft, id))
}

const counts = new WeakMap<RowList, number>()

/** How many rows the relation will have once saved, counting those that are not loaded. */
export function countIn(draft: Draft, place: Place): number {
  const list = listOf(draft, place)
  let count = counts.get(list)
  if (count !== undefined) return count
  count = list.total.count
  for (const row of rowsIn(draft, place)) {
    if (row.state !== 'stored' && !row.removed) count++
    else if (row.state === 'stored' && row.removed) count--
  }
  counts.set(list, count)
  return count
}

export const entityOf = ({ model, draft }: FormState, id: RowId): Entity =>
  getEntity(model, rowOf(draft, id).entity)

export const relationAt = (state: FormState, { id, name }: Place): Relation =>
  getRelation(entityOf(state, id), name)

/** The relation that leads to a row from its parent. */
export function viaOf(state: FormState, id: RowId): Relation | undefined {
  const { parent } = rowOf(state.draft, id)
  return parent && relationAt(state, parent)
}

/** `undefined` when the cell was never read or never filled in. */
export function cellValue({ draft, edits }: FormState, place: Place): Value | undefined {
  const edit = edits[cellName(place)]
  return edit === undefined ? own(rowOf(draft, place.id).cells, place.name) : edit
}

/** Whether a row is `ancestor` itself, or nested in it at any depth. */
export function isWithin(draft: Draft, id: RowId | undefined, ancestor: RowId): boolean {
  while (id && id !== ancestor) id = draft.rows[id]?.parent?.id
  return id === ancestor
}
