import { toast } from '@/components/ui/toast'
import { getRelation, targetOf } from '@/lib/model/entities/lookup'
import type { Choice } from '@/lib/model/wire/choices'
import {
  cellName,
  countIn,
  entityOf,
  isWithin,
  listOf,
  own,
  patchRow,
  placeOf,
  relationAt,
  rowOf,
  rowsIn,
} from '../draft/cells'
import { canRestructure, isCell, isUnasked, isRelation, membersOf } from '../draft/members'
import { addRow, defaultCells, duplicateRow, unloadedParts } from '../draft/new-rows'
import { pickedKey } from '../draft/picks'
import { appendRows, dropRow, linkRow, moveRow } from '../draft/structure'
import type { Place, RowId } from '../draft/types'
import { appliesNow } from '../draft/values'
import { showRow } from './list-view'
import { loadAll } from './load-rows'
import { cellsForPick, createFromPicker, editsFor, makePickedRow, openDialog } from './picking'
import { reveal } from './reveal'
import type { Session } from './session'

/** Runs a change of a list's rows, which makes any complaint about their number out of date. */
function restructure<T>(session: Session, list: Place, action: () => T): T {
  return session.change(() => {
    session.unflag([cellName(list)])
    return action()
  })
}

function focusFirstCell(session: Session, id: RowId): void {
  reveal(session, { id, name: '' })
  const row = document.getElementById(cellName({ id, name: '' }))
  row?.querySelector<HTMLElement>('[data-control]:not(:disabled)')?.focus()
}

export const hasRoom = (session: Session, list: Place): boolean =>
  countIn(session.draft, list) < (relationAt(session, list).max ?? Infinity)

export function canAdd(session: Session, list: Place): boolean {
  const relation = relationAt(session, list)
  const isAllowed =
    canRestructure(session, list.id, relation) && !targetOf(session.model, relation).cannot.create
  return isAllowed && hasRoom(session, list)
}

export function addBlank(session: Session, list: Place): void {
  focusFirstCell(
    session,
    restructure(session, list, () => addRow(session, list)),
  )
}

export async function duplicate(session: Session, list: Place, id: RowId): Promise<void> {
  for (let part; (part = unloadedParts(session, id)[0]);) {
    const failure = await loadAll(session, part)
    if (failure) return toast(failure, 'danger')
  }
  focusFirstCell(
    session,
    restructure(session, list, () => duplicateRow(session, id, list)),
  )
}

// A save under way has already said which rows go and in what order, so these three wait for it.

/** A stored row stays in sight, so that its removal can be undone. So does a new one with anything in it. */
export function remove(session: Session, list: Place, id: RowId): void {
  if (session.saving) return
  restructure(session, list, () => {
    const { state } = rowOf(session.draft, id)
    const inside = (cells: object): string[] =>
      Object.keys(cells).filter((cell) => isWithin(session.draft, placeOf(cell).id, id))
    const isWorthKeeping = relationAt(session, list).editor !== 'chips' && inside(session.edits).length > 0
    if (state === 'stored' || isWorthKeeping) patchRow(session.draft, id, { removed: true })
    else dropRow(session.draft, id)
    session.unflag(inside(session.errors))
  })
}

export function restore(session: Session, list: Place, id: RowId): void {
  if (session.saving) return
  restructure(session, list, () => {
    patchRow(session.draft, id, { removed: false })
    session.unflag([cellName({ id, name: '' })])
  })
}

export function move(session: Session, list: Place, id: RowId, to: number): void {
  if (session.saving) return
  session.change(() => {
    moveRow(session.draft, list, id, to)
    showRow(session, list, id)
  })
}

function append(session: Session, list: Place, id: RowId): void {
  appendRows(session.draft, list, [id])
  showRow(session, list, id)
}

export function link(session: Session, list: Place, choice: Choice): void {
  restructure(session, list, () => {
    const known = rowsIn(session.draft, list).find(({ key }) => key === choice.key)
    if (known) return restore(session, list, known.id)
    append(session, list, linkRow(session, list, choice))
  })
}

/** Adds a join row for a far row. A chip that was only just removed comes back in its stead. */
export function join(session: Session, list: Place, far: string, choice: Choice): void {
  const relation = relationAt(session, list)
  restructure(session, list, () => {
    const removed = rowsIn(session.draft, list).find(
      (row) => row.removed && pickedKey(session, { id: row.id, name: far }) === choice.key,
    )
    if (removed && relation.editor === 'chips') return restore(session, list, removed.id)
    const cells = cellsForPick(session, getRelation(targetOf(session.model, relation), far), choice)
    showRow(session, list, addRow(session, list, cells))
  })
}

/** Creates the far row of a join, or the row of a many-to-many, in a dialog. */
export function createRelated(session: Session, list: Place, text: string): void {
  const { far } = relationAt(session, list)
  if (far) {
    const id = restructure(session, list, () => addRow(session, list))
    session.show(() => showRow(session, list, id))
    return createFromPicker(session, { id, name: far }, text, () =>
      session.change(() => dropRow(session.draft, id)),
    )
  }
  const id = makePickedRow(session, list, text)
  openDialog(session, { id, onConfirm: () => restructure(session, list, () => append(session, list, id)) })
}

/** A one-to-one has room for one row, so a row added after a removal is the same row, emptied. */
export function addOne(session: Session, list: Place): void {
  const [id] = listOf(session.draft, list).served
  if (!id) return addBlank(session, list)
  if (session.saving) return
  restructure(session, list, () => {
    restore(session, list, id)
    patchRow(session.draft, id, { unread: false })
    const defaults = defaultCells(entityOf(session, id))
    const members = membersOf(session, id).filter(
      (member) => !isUnasked(member) && appliesNow(session, id, member),
    )
    const emptied = members.filter((member) => isCell(member) && (isRelation(member) || !member.generated))
    session.edit(
      editsFor(id, Object.fromEntries(emptied.map(({ name }) => [name, own(defaults, name) ?? null]))),
    )
    for (const { name } of members.filter(
      (member) => isRelation(member) && member.removal !== 'none' && !member.listed,
    )) {
      for (const child of rowsIn(session.draft, { id, name })) remove(session, { id, name }, child.id)
    }
  })
  focusFirstCell(session, id)
}
