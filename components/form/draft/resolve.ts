import { cellName, entityOf, listOf, patchList, patchRow, rowOf } from './cells'
import { myValue, type ChangedRow, type Conflict, type EditedRemoval } from './conflicts'
import { takeRow } from './load-stored'
import { rebasedCells } from './rebase'
import { recreateRow } from './recreate'
import { dropRow } from './structure'
import type { Draft, Edits, FormState, RowId } from './types'

export type Side = 'mine' | 'theirs'

/** By cell name. The choice for a lost row goes by the row's own. */
export type Choices = Record<string, Side | undefined>

/** Takes a stored row that is gone off the form. */
export function forgetRow(draft: Draft, id: RowId): void {
  const { parent } = rowOf(draft, id)
  dropRow(draft, id)
  if (!parent) return
  const { total } = listOf(draft, parent)
  patchList(draft, parent, { total: { ...total, count: total.count - 1 } })
}

function resolveChanged(state: FormState, { id, theirs, cells, lines }: ChangedRow, choices: Choices): void {
  const { draft, edits } = state
  const row = rowOf(draft, id)
  const kept = lines
    .filter(
      ({ member, claim }) => claim !== 'dropped' && choices[cellName({ id, name: member.name })] === 'mine',
    )
    .map(({ member }) => [cellName({ id, name: member.name }), myValue(state, id, member)])
  const shown = lines.map(({ member }) => member.name)
  for (const name of shown) Reflect.deleteProperty(edits, cellName({ id, name }))
  if (row.state === 'new' && row.parent) {
    takeRow(state, id, theirs)
    patchList(draft, row.parent, { ids: [id], served: [id], total: { count: 1, exact: true } })
  } else {
    const { version = '' } = entityOf(state, id)
    const seen = [...shown, version]
    patchRow(draft, id, { label: theirs.label, cells: rebasedCells(state, row, cells, seen) })
  }
  Object.assign(edits, Object.fromEntries(kept))
}

/** A row that is kept after all is read again by the save that follows. */
function resolveRemoval({ draft }: FormState, { id, edits }: EditedRemoval, choices: Choices): void {
  const { overruled = [] } = rowOf(draft, id)
  const isKept = choices[cellName({ id, name: '' })] !== 'mine'
  patchRow(draft, id, isKept ? { removed: false, overruled: [] } : { overruled: [...overruled, ...edits] })
}

/** Takes the other editor's work as seen, and gives the edits that are left after the user's choices. */
export function resolveConflicts(form: FormState, conflicts: Conflict[], choices: Choices): Edits {
  const state = { model: form.model, draft: form.draft, edits: { ...form.edits } }
  for (const conflict of conflicts) {
    const { id } = conflict
    if (conflict.kind === 'changed') resolveChanged(state, conflict, choices)
    else if (conflict.kind === 'edited') resolveRemoval(state, conflict, choices)
    else if (choices[cellName({ id, name: '' })] === 'mine')
      Object.assign(state.edits, recreateRow(state, id))
    else forgetRow(state.draft, id)
  }
  return state.edits
}
