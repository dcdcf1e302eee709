import type { SavedRow } from '@/lib/wire/change'
import { absorbRow } from './absorb'
import { listOf, own, patchList, patchRow, rootId, rowOf } from './cells'
import { flatten, type ListDiff, type RowDiff } from './diff'
import { labelOf } from './labels'
import { rememberPick } from './picks'
import { dropRows } from './structure'
import type { Edits, FormState, Place } from './types'
import { valuesOf } from './values'

/** What went to the server. */
export interface Sent {
  diff: RowDiff
  edits: Edits
}

function settleRow(state: FormState, { row, fields, picks }: RowDiff, key: string): void {
  const values = valuesOf(state, row.id)
  const label = labelOf(state, row.id)
  const cells = { ...row.cells }
  const filled = { ...row.filled }
  for (const { field, value } of fields) {
    if (field.secret) filled[field.name] = value !== null
    else cells[field.name] = value
  }
  for (const { relation, key: picked } of picks) {
    cells[relation.name] = picked
    for (const column of relation.fields) cells[column] = own(values, column) ?? null
  }
  patchRow(state.draft, row.id, { state: 'stored', key, label, cells, filled })
  if (row.state === 'new') rememberPick(state.draft, row.entity, { key, label, hint: '', values })
}

function settleList(
  { draft }: FormState,
  place: Place,
  { relation, created, linked, removed }: ListDiff,
): void {
  // A chip needs no more than its label, but any other linked row has to be read before it can be edited.
  const chips = relation.kind === 'manyToMany'
  if (chips) for (const { id } of linked) patchRow(draft, id, { state: 'stored' })
  dropRows(draft, place, new Set([...removed, ...(chips ? [] : linked)].map(({ id }) => id)))
  const { ids, total } = listOf(draft, place)
  patchList(draft, place, {
    served: ids.filter((id) => rowOf(draft, id).state === 'stored'),
    total: { ...total, count: total.count + created.length + linked.length - removed.length },
  })
}

/**
 * Carries on from a save's reply. Rows keep their ids, and so their place on screen and the focus. Returns
 * the edits made while the save was under way, which are still unsaved.
 */
export function settle(state: FormState, sent: Sent, reply: SavedRow): Edits {
  const asSent = { ...state, edits: sent.edits }
  const diffs = flatten(sent.diff)
  for (const diff of diffs) settleRow(asSent, diff, reply.refs?.[diff.row.id] ?? diff.row.key)
  for (const { row, lists } of diffs) {
    for (const list of lists) settleList(state, { id: row.id, name: list.relation.name }, list)
  }
  for (const row of Object.values(state.draft.rows)) {
    if (row.state === 'stored') patchRow(state.draft, row.id, { outdated: true })
  }
  absorbRow(state, rootId, reply)
  return Object.fromEntries(Object.entries(state.edits).filter(([cell, value]) => value !== sent.edits[cell]))
}
