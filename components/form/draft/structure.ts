import type { RowLink } from '@/lib/model/wire/rows'
import { insertRow, listOf, patchList, patchRow, placeOf, relationAt, rowOf } from './cells'
import type { Draft, FormState, Place, RowId } from './types'

/** Puts rows at the end of a list, or after one of its rows where the list is wholly loaded. */
export function appendRows(draft: Draft, place: Place, added: RowId[], after?: RowId): void {
  const { ids, tail, next } = listOf(draft, place)
  if (next !== null) return patchList(draft, place, { tail: [...tail, ...added] })
  const at = after && ids.includes(after) ? ids.indexOf(after) + 1 : ids.length
  patchList(draft, place, { ids: [...ids.slice(0, at), ...added, ...ids.slice(at)] })
}

/** Makes the row that stands for an existing one, without putting it in the list. */
export function linkRow(
  state: FormState,
  parent: Place,
  { key, label, owner }: RowLink & { owner?: RowLink },
): RowId {
  const entity = relationAt(state, parent).target
  return insertRow(state.draft, { entity, state: 'linked', key, label, owner, parent, cells: {} })
}

export function dropRows(draft: Draft, place: Place, dropped: ReadonlySet<RowId>): void {
  const { ids, served, tail, aside } = listOf(draft, place)
  const kept = (rows: RowId[]): RowId[] => rows.filter((id) => !dropped.has(id))
  patchList(draft, place, { ids: kept(ids), served: kept(served), tail: kept(tail), aside: kept(aside) })
}

/** Takes a row that was never stored out of the form for good. */
export function dropRow(draft: Draft, id: RowId): void {
  const { parent } = rowOf(draft, id)
  patchRow(draft, id, { removed: true })
  if (parent) dropRows(draft, parent, new Set([id]))
}

export function moveRow(draft: Draft, place: Place, id: RowId, to: number): void {
  const { ids } = listOf(draft, place)
  if (!ids.includes(id) || to < 0 || to >= ids.length) return
  patchList(draft, place, { ids: ids.filter((other) => other !== id).toSpliced(to, 0, id) })
}

/** Undoes every addition, removal and move under a stored record. */
export function revertStructure(draft: Draft): void {
  for (const cell of Object.keys(draft.lists)) {
    const place = placeOf(cell)
    const { served, tail, aside } = listOf(draft, place)
    const storedTail = tail.filter((id) => rowOf(draft, id).state === 'stored')
    patchList(draft, place, { ids: served, tail: storedTail })
    for (const id of [...served, ...storedTail, ...aside]) {
      if (rowOf(draft, id).removed) patchRow(draft, id, { removed: false })
    }
  }
}
