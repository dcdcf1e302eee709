import type { Entity, Field, Relation } from '@/lib/model/entities/types'
import { sameValue } from '@/lib/model/values'
import type { Seen } from '@/lib/model/wire/change'
import type { Value } from '@/lib/model/wire/values'
import { cellValue, entityOf, own, placeOf, rootId, rowOf, rowsIn, viaOf } from './cells'
import { hiddenFields, isFixed, isRelation, isUnasked, membersOf } from './members'
import { rowsToOrder } from './order'
import { newRowFor, originalKey, pickedKey } from './picks'
import { seenOf } from './seen'
import type { DraftRow, FormState, RowId } from './types'
import { appliedBefore, appliesNow } from './values'

interface MemberDiff {
  /** Emptied because it no longer applies, as after a change of subtype. */
  dropped: boolean
}

export interface FieldDiff extends MemberDiff {
  field: Field
  value: Value
  old: Value | undefined
}

export interface PickDiff extends MemberDiff {
  relation: Relation
  key: string | null
  old: string | null
  /** A row made from a picker is created at the first cell that picks it, and so never as an orphan. */
  created?: RowDiff
}

export interface ListDiff extends MemberDiff {
  relation: Relation
  created: RowDiff[]
  updated: RowDiff[]
  linked: DraftRow[]
  removed: DraftRow[]
  /** What the user saw of a removed row. It is worked out only when a request is made. */
  seen: (row: DraftRow) => Seen
  order: DraftRow[]
}

/** What a save would do to a row. The request, the checks and the review are all made from it. */
export interface RowDiff {
  row: DraftRow
  entity: Entity
  fields: FieldDiff[]
  picks: PickDiff[]
  lists: ListDiff[]
}

interface Walk {
  state: FormState
  touched: Set<RowId>
  created: Set<RowId>
}

export const isEmptyDiff = ({ fields, picks, lists }: RowDiff): boolean =>
  !fields.length && !picks.length && !lists.length

/** The rows worth looking at, so that a key press costs nothing for the thousands that are only loaded. */
function touchedRows({ draft, edits }: FormState): Set<RowId> {
  const touched = new Set<RowId>()
  const touch = (id: RowId | undefined): void => {
    for (; id && !touched.has(id); id = draft.rows[id]?.parent?.id) touched.add(id)
  }
  for (const cell in edits) touch(placeOf(cell).id)
  for (const row of Object.values(draft.rows)) if (row.state !== 'stored' || row.removed) touch(row.id)
  for (const [cell, { ids, served }] of Object.entries(draft.lists)) {
    if (ids.some((id, at) => id !== served[at])) touch(placeOf(cell).id)
  }
  return touched
}

function diffField({ state }: Walk, row: DraftRow, field: Field, dropped: boolean): FieldDiff | undefined {
  const old = row.state === 'stored' ? own(row.cells, field.name) : undefined
  if (dropped) {
    const held = old === undefined ? own(row.filled, field.name) : old !== null
    return held && field.nullable ? { field, value: null, old, dropped } : undefined
  }
  const value = cellValue(state, { id: row.id, name: field.name })
  if (value === undefined) return undefined
  if (row.state === 'new' && value === null && field.default === undefined) return undefined
  if (old !== undefined && (old === value || sameValue(field, old, value))) return undefined
  return { field, value, old, dropped }
}

function diffPick(walk: Walk, row: DraftRow, relation: Relation, dropped: boolean): PickDiff | undefined {
  const { state } = walk
  const place = { id: row.id, name: relation.name }
  const old = row.state === 'stored' ? originalKey(state.draft, place) : null
  const key = dropped ? null : pickedKey(state, place)
  if (key === old) return undefined
  const unsaved = newRowFor(state.draft, key)
  const creates = unsaved && !walk.created.has(unsaved.id) && viaOf(state, unsaved.id)?.kind === 'belongsTo'
  return { relation, key, old, dropped, created: creates ? diffRow(walk, unsaved) : undefined }
}

function diffList(walk: Walk, row: DraftRow, relation: Relation, dropped: boolean): ListDiff | undefined {
  const place = { id: row.id, name: relation.name }
  const seen = ({ id, overruled }: DraftRow): Seen => seenOf(walk.state, id, overruled)
  const diff: ListDiff = {
    relation,
    created: [],
    updated: [],
    linked: [],
    removed: [],
    seen,
    order: [],
    dropped,
  }
  for (const child of rowsIn(walk.state.draft, place)) {
    if (child.removed || dropped) {
      if (child.state === 'stored') diff.removed.push(child)
    } else if (child.state === 'linked') diff.linked.push(child)
    else if (child.state === 'new') diff.created.push(diffRow(walk, child))
    else if (walk.touched.has(child.id)) {
      const update = diffRow(walk, child)
      if (!isEmptyDiff(update)) diff.updated.push(update)
    }
  }
  if (relation.position && !dropped) diff.order = rowsToOrder(walk.state.draft, place)
  const { created, updated, linked, removed, order } = diff
  return [created, updated, linked, removed, order].some((rows) => rows.length) ? diff : undefined
}

function diffRow(walk: Walk, row: DraftRow): RowDiff {
  const { state } = walk
  const diff: RowDiff = { row, entity: entityOf(state, row.id), fields: [], picks: [], lists: [] }
  const add = <T>(diffs: T[], found: T | undefined): unknown => found && diffs.push(found)
  walk.created.add(row.id)
  for (const member of membersOf(state, row.id)) {
    if (row.state === 'new' ? isUnasked(member) : isFixed(member)) continue
    const dropped = !appliesNow(state, row.id, member)
    if (dropped && !appliedBefore(state, row.id, member)) continue
    if (!isRelation(member)) add(diff.fields, diffField(walk, row, member, dropped))
    else if (member.kind === 'belongsTo') add(diff.picks, diffPick(walk, row, member, dropped))
    else add(diff.lists, diffList(walk, row, member, dropped))
  }
  for (const field of row.state === 'new' ? hiddenFields(diff.entity) : []) {
    if (own(row.cells, field.name) !== field.default) add(diff.fields, diffField(walk, row, field, false))
  }
  return diff
}

export function diffDraft(state: FormState, id: RowId = rootId): RowDiff {
  return diffRow({ state, touched: touchedRows(state), created: new Set() }, rowOf(state.draft, id))
}

/** A diff and all those nested in it, parents first. */
export function flatten(diff: RowDiff, all: RowDiff[] = []): RowDiff[] {
  all.push(diff)
  for (const { created } of diff.picks) if (created) flatten(created, all)
  for (const list of diff.lists) for (const child of [...list.updated, ...list.created]) flatten(child, all)
  return all
}
