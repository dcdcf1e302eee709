import { cellName, entityOf, rowOf } from '../draft/cells'
import type { Conflict } from '../draft/conflicts'
import type { Side } from '../draft/resolve'
import type { FormState, RowId } from '../draft/types'

export interface Question {
  cell: string
  /** The answer unless the user gives another. */
  preset?: Side
}

export const canRecreate = (state: FormState, id: RowId): boolean =>
  !rowOf(state.draft, id).removed && !entityOf(state, id).cannot.create

export function questionsOf(state: FormState, conflict: Conflict): Question[] {
  const { id } = conflict
  if (conflict.kind === 'edited') return [{ cell: cellName({ id, name: '' }) }]
  if (conflict.kind !== 'changed') {
    const cell = cellName({ id, name: '' })
    return [canRecreate(state, id) ? { cell } : { cell, preset: 'theirs' }]
  }
  return conflict.lines.map(({ member, claim }) => {
    const cell = cellName({ id, name: member.name })
    if (claim === 'dropped') return { cell, preset: 'mine' }
    return claim === 'theirs' && state.edits[cell] === undefined ? { cell, preset: 'theirs' } : { cell }
  })
}
