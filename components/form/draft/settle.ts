import type { SavedRow } from '@/lib/model/wire/change'
import type { Row } from '@/lib/model/wire/rows'
import { cellName, listOf, own, patchList, patchRow, rootId, rowOf, rowsIn } from './cells'
import { flatten, type ListDiff, type RowDiff } from './diff'
import { labelOf } from './labels'
import { takeRow } from './load-stored'
import { rememberPick } from './picks'
import { recreateRow } from './recreate'
import { appendRows, dropRows } from './structure'
import type { Draft, DraftRow, Edits, FormState, Place } from './types'
import { valuesOf } from './values'

/** What went to the server. */
export interface Sent {
  diff: RowDiff
  edits: Edits
  lists: Draft['lists']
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

/** After a lost reply, the user may have taken back an addition or a removal that was in fact stored. */
function settleList(state: FormState, place: Place, diff: ListDiff, sent: Sent): Edits {
  const { draft } = state
  const { relation, created, linked, removed, dropped } = diff
  const isRemoved = ({ id }: DraftRow): boolean => !!rowOf(draft, id).removed
  // A chip needs no more than its label, but any other linked row has to be read before it can be edited.
  const unread = linked.filter((row) => relation.kind !== 'manyToMany' && !isRemoved(row))
  const added = [...created.map(({ row }) => row), ...linked.filter((row) => !unread.includes(row))]
  const listed = new Set(rowsIn(draft, place).map(({ id }) => id))
  const takenBack = new Set(removed.filter((row) => !dropped && !isRemoved(row)).map(({ id }) => id))
  for (const { id } of added) patchRow(draft, id, { state: 'stored' })
  appendRows(
    draft,
    place,
    added.flatMap(({ id }) => (listed.has(id) ? [] : id)),
  )
  dropRows(draft, place, new Set([...removed, ...unread].flatMap(({ id }) => (takenBack.has(id) ? [] : id))))

  const edits: Edits = {}
  const { total } = listOf(draft, place)
  for (const id of takenBack) {
    if (relation.removal === 'delete') Object.assign(edits, recreateRow(state, id))
    else patchRow(draft, id, { state: 'linked' })
  }
  const stored = new Set(listOf(draft, place).ids.filter((id) => rowOf(draft, id).state === 'stored'))
  const asSent = (sent.lists[cellName(place)]?.ids ?? []).filter((id) => stored.has(id))
  patchList(draft, place, {
    served: [...new Set([...asSent, ...stored])],
    total: { ...total, count: total.count + created.length + linked.length - removed.length },
  })
  return edits
}

/**
 * Carries on from a save's reply. Rows keep their ids, and so their place on screen and the focus. Returns
 * the edits made while the save was under way, which are still unsaved.
 */
export function settle(state: FormState, sent: Sent, reply: Row & Partial<SavedRow>): Edits {
  const asSent = { model: state.model, draft: state.draft, edits: sent.edits }
  const diffs = flatten(sent.diff)
  for (const diff of diffs) settleRow(asSent, diff, reply.refs?.[diff.row.id] ?? diff.row.key)
  const unsaved = Object.fromEntries(
    Object.entries(state.edits).filter(([cell, value]) => value !== sent.edits[cell]),
  )
  for (const { row, lists } of diffs) {
    for (const list of lists)
      Object.assign(unsaved, settleList(state, { id: row.id, name: list.relation.name }, list, sent))
  }
  const { rows } = state.draft
  const stored = Object.values(rows).filter((row) => row.state === 'stored')
  for (const { id } of stored) patchRow(state.draft, id, { outdated: true })
  takeRow(state, rootId, reply)
  // A row that came back as it was keeps its identity, and so is not rendered again.
  for (const row of stored) {
    if (!rows[row.id]?.outdated && JSON.stringify(rows[row.id]) === JSON.stringify(row)) rows[row.id] = row
  }
  return unsaved
}
