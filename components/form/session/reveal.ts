import { flushSync } from 'react-dom'
import { tableLayout } from '@/components/relations/table/table-layout'
import { findRelation } from '@/lib/model/entities/lookup'
import { cellName, entityOf, placeOf, relationAt, rowOf } from '../draft/cells'
import { tabOf } from '../draft/layout'
import type { Place } from '../draft/types'
import { patchView, showRow } from './list-view'
import type { Session } from './session'

function open(session: Session, { id, name }: Place): void {
  const { parent } = rowOf(session.draft, id)
  if (!parent) return
  const via = relationAt(session, parent)
  const inDialog = via.kind === 'belongsTo' || (via.kind === 'manyToMany' && name !== '')
  if (inDialog && session.dialogs.some((dialog) => dialog.id === id)) return
  open(session, parent)
  if (via.kind !== 'belongsTo') showRow(session, parent, id)
  if (inDialog) session.dialogs = [...session.dialogs, { id }]
  else if (
    via.editor === 'table' &&
    tableLayout(session.model, via).rest.some((each) => each.name === name)
  ) {
    session.expanded[id] = true
  }
}

/** The element of a cell or, failing that, of the nearest thing around it. */
function elementFor(session: Session, place: Place): HTMLElement | null {
  const element = document.getElementById(cellName(place))
  if (element && !element.matches(':disabled')) return element
  const around = place.name ? { id: place.id, name: '' } : rowOf(session.draft, place.id).parent
  return around ? elementFor(session, around) : null
}

export function focusElement(element: HTMLElement | null | undefined): void {
  element?.focus()
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) element.select()
}

/** Brings a cell on screen through tabs, closed sections, pages, rows and dialogs, and gives it the focus. */
export function reveal(session: Session, place: Place): void {
  const { dialogs } = session
  flushSync(() =>
    session.show(() => {
      session.tab = tabOf(session, place) ?? session.tab
      open(session, place)
      if (findRelation(entityOf(session, place.id), place.name)) patchView(session, place, { open: true })
      if (session.dialogs !== dialogs)
        session.dialogs = session.dialogs.map((dialog) => ({ ...dialog, focus: place }))
    }),
  )
  if (session.dialogs === dialogs) focusElement(elementFor(session, place))
}

/** Goes to the first problem, or to the one after the cell named. */
export function revealProblem(session: Session, after = ''): string | undefined {
  const cells = Object.keys(session.errors)
  const cell = cells[(cells.indexOf(after) + 1) % cells.length]
  if (cell) reveal(session, placeOf(cell))
  return cell
}
