import { forgetTyping, undoEvent } from '@/components/fields/typing-undo'
import { toast } from '@/components/ui/toast'
import { cellName, cellValue, isWithin, placeOf, rowsIn } from '../draft/cells'
import { dropRow } from '../draft/structure'
import type { Edits, Place, RowId } from '../draft/types'
import { reveal } from './reveal'
import type { Session } from './session'

/** A block of cells that was pasted into a table since the last save. */
export interface Paste {
  list: Place
  start: Place
  rows: Set<RowId>
  added: RowId[]
  before: Edits
  after: Edits
}

/** Runs a handler that may paste a block, which it does as pending work, and notes what that changed. */
export function recordPaste(
  session: Session,
  list: Place,
  start: Place | undefined,
  handle: () => void,
): void {
  const before = { ...session.edits }
  const known = new Set(rowsIn(session.draft, list).map(({ id }) => id))
  const earlier = new Set(session.pending)
  handle()
  const work = [...session.pending].find((each) => !earlier.has(each))
  if (!work || !start) return
  forgetTyping()
  void work.then(() => {
    const rows = rowsIn(session.draft, list)
    const added = rows.flatMap(({ id, state }) => (state === 'new' && !known.has(id) ? id : []))
    session.pastes.push({
      list,
      start,
      rows: new Set(rows.map(({ id }) => id)),
      added,
      before,
      after: { ...session.edits },
    })
  })
}

const cellsIn = (...edits: Edits[]): string[] => [...new Set(edits.flatMap((each) => Object.keys(each)))]

/** Only while the paste is the last edit, so that nothing typed since goes with it. */
function undoPaste(session: Session): void {
  const paste = session.pastes.at(-1)
  if (!paste || session.saving || session.pending.size > 0) return
  const { model, draft } = session
  const { list, start, rows, added, before, after } = paste
  const isAsPasted = (cell: string): boolean =>
    (cellValue(session, placeOf(cell)) ?? null) ===
    (cellValue({ model, draft, edits: after }, placeOf(cell)) ?? null)
  if (!cellsIn(after, session.edits).every(isAsPasted)) return
  const pasted = cellsIn(after).filter((cell) => rows.has(placeOf(cell).id) && before[cell] !== after[cell])
  session.change(() => {
    session.pastes.pop()
    session.edit(Object.fromEntries(pasted.map((cell) => [cell, before[cell]])))
    for (const id of added) dropRow(draft, id)
    const isDropped = (cell: string): boolean => added.some((id) => isWithin(draft, placeOf(cell).id, id))
    session.unflag([cellName(list), ...Object.keys(session.errors).filter(isDropped)])
  })
  reveal(session, start)
  toast('The paste was undone')
}

/** Lets Undo take back a paste, until the function returned is called. */
export function watchPasteUndo(session: Session): () => void {
  const onUndo = (): void => {
    if (!document.activeElement?.closest('[role=dialog], [role=alertdialog]')) undoPaste(session)
  }
  addEventListener(undoEvent, onUndo)
  return () => removeEventListener(undoEvent, onUndo)
}
