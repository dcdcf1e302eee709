import type { Row } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import { cellName, entityOf, listOf, own, patchList, patchRow, rootId, rowOf, viaOf } from './cells'
import { diffDraft, flatten } from './diff'
import { takeRow } from './load-stored'
import { isRelation, membersOf } from './members'
import { rowsWithin } from './seen'
import type { Draft, DraftRow, FormState } from './types'

/**
 * An edited row's cells, brought up to `fresh`. What its edits were based on stays as it was, so that the
 * save still meets any conflict, unless the user has `seen` the new value.
 */
export function rebasedCells(state: FormState, row: DraftRow, fresh: Values, seen: string[] = []): Values {
  const { id } = row
  const members = membersOf(state, id)
  const isEdited = (name: string): boolean => state.edits[cellName({ id, name })] !== undefined
  // A change of subtype is an edit of all that it drops.
  const bases = members
    .filter(({ name, when }) => isEdited(name) || Object.keys(when ?? {}).some(isEdited))
    .filter(({ name }) => !seen.includes(name))
    .flatMap((member) => [
      member.name,
      ...Object.keys(member.when ?? {}),
      ...(isRelation(member) && member.kind === 'belongsTo' ? member.fields : []),
    ])
  const cells = { ...fresh }
  for (const name of [...bases, entityOf(state, id).version ?? '']) {
    if (seen.includes(name)) continue
    const base = own(row.cells, name)
    if (base === undefined) Reflect.deleteProperty(cells, name)
    else cells[name] = base
  }
  return cells
}

/** A row that has left a wholly loaded list stays in sight until the save asks what is to become of its edits. */
function keepListed(state: FormState, { id, parent }: DraftRow, before: Draft['lists']): void {
  if (!parent || viaOf(state, id)?.kind === 'hasOne') return
  const { ids, served, aside, next, total } = listOf(state.draft, parent)
  if (next !== null || !aside.includes(id)) return
  const was = before[cellName(parent)]?.served.indexOf(id) ?? -1
  const at = was < 0 ? served.length : Math.min(was, served.length)
  patchList(state.draft, parent, {
    ids: ids.toSpliced(at, 0, id),
    served: served.toSpliced(at, 0, id),
    aside: aside.filter((other) => other !== id),
    total: { ...total, count: total.count + 1 },
  })
}

/** Shows a form that was put aside over the record as it is stored now. */
export function rebaseDraft(state: FormState, record: Row): void {
  const { draft } = state
  const stored = Object.values(draft.rows).filter((row) => row.state === 'stored')
  const diffs = flatten(diffDraft(state))
  const edited = new Set(diffs.map(({ row }) => row.id))
  const removed = diffs
    .flatMap((diff) => diff.lists.flatMap((list) => list.removed))
    .flatMap(({ id }) => rowsWithin(state, id))
  const lists = { ...draft.lists }
  for (const { id } of stored) patchRow(draft, id, { outdated: true })
  takeRow(state, rootId, record)
  const shown = new Set(Object.values(draft.lists).flatMap(({ ids }) => ids))
  for (const row of stored) {
    const { id, outdated, cells } = rowOf(draft, row.id)
    if (outdated && (edited.has(id) || row.removed)) keepListed(state, row, lists)
    if (outdated && (edited.has(id) || shown.has(id))) patchRow(draft, id, { outdated: row.outdated })
    else if (edited.has(id)) patchRow(draft, id, { cells: rebasedCells(state, row, cells) })
  }
  // A removal stays based on what the user saw when they made it.
  for (const { id, cells, outdated } of removed) patchRow(draft, id, { cells, outdated })
}
