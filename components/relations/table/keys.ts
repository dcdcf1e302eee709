import type { KeyboardEvent } from 'react'
import { placeOf } from '@/components/form/draft/cells'
import type { Place } from '@/components/form/draft/types'
import { loadRows } from '@/components/form/session/load-rows'
import { focusElement, reveal } from '@/components/form/session/reveal'
import { addBlank, canAdd } from '@/components/form/session/row-actions'
import type { Session } from '@/components/form/session/session'
import { moveBy } from '../drag'
import { rowsBeyond } from './row-sequence'

/** The row and cell of this very table that an event came from, as opposed to a nested table or a popup. */
export function originOf(
  table: Element,
  target: EventTarget,
): { row: HTMLElement; cell?: Place } | undefined {
  if (!(target instanceof Element)) return undefined
  const row = target.closest('tr')
  if (!row?.id || row.closest('table') !== table) return undefined
  const cell = target.closest('td')?.dataset.cell
  return { row, cell: cell ? placeOf(cell) : undefined }
}

async function moveVertically(
  session: Session,
  list: Place,
  cell: Place,
  step: 1 | -1,
  adds: boolean,
): Promise<void> {
  const { ids, loaded } = rowsBeyond(session, list, cell.id, step)
  if (!ids.length && loaded !== undefined) await loadRows(session, list, loaded + 1)
  const [id] = rowsBeyond(session, list, cell.id, step).ids
  if (id) reveal(session, { id, name: cell.name })
  else if (adds && loaded === undefined && canAdd(session, list)) addBlank(session, list)
}

/** Left and right belong to the text until the caret reaches its edge, or while all of it is selected. */
function caretLeaves(target: EventTarget, step: 1 | -1): boolean {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) return true
  const { selectionStart: start, selectionEnd: end, value, type } = target
  if (start === null) return type === 'checkbox' || type === 'file' || !value
  return (start === 0 && end === value.length) || (start === end && start === (step > 0 ? value.length : 0))
}

function moveSideways(row: HTMLElement, target: EventTarget, step: 1 | -1): void {
  const stops = [
    ...row.querySelectorAll<HTMLElement>(':is([data-control], [data-stop]):not(:disabled, .invisible)'),
  ]
  focusElement(stops[stops.findIndex((stop) => stop === target) + step])
}

/** With Alt and Shift, or for a duplicate with Ctrl, keys stand for the row's buttons. */
function shortcutFor({ key, altKey, shiftKey, ctrlKey, metaKey }: KeyboardEvent): string | undefined {
  if ((ctrlKey || metaKey) && !altKey && !shiftKey && key === 'd') return '[data-duplicate]'
  if (!altKey || !shiftKey) return undefined
  if (key === 'Delete' || key === 'Backspace') return '[data-remove], [data-undo]'
  if (key === 'Enter') return '[data-expand]'
  return key === 'ArrowUp' || key === 'ArrowDown' ? '[id$="-handle"]' : undefined
}

export function handleShortcut(session: Session, list: Place, event: KeyboardEvent<HTMLElement>): void {
  const selector = shortcutFor(event)
  const row = selector && originOf(event.currentTarget, event.target)?.row
  const button = row && row.querySelector<HTMLElement>(selector)
  if (!button) return
  event.preventDefault()
  event.stopPropagation()
  if (event.key.startsWith('Arrow'))
    void moveBy(session, list, placeOf(row.id).id, event.key === 'ArrowUp' ? -1 : 1)
  else button.click()
}

export function handleKey(session: Session, list: Place, event: KeyboardEvent<HTMLElement>): void {
  const { key, target } = event
  const origin = originOf(event.currentTarget, target)
  if (!origin || event.defaultPrevented || event.nativeEvent.isComposing) return
  if (event.altKey || event.ctrlKey || event.metaKey) return
  const { row, cell } = origin
  const isControl = target instanceof HTMLElement && target.matches('[data-control]')
  const step = key === 'ArrowUp' || key === 'ArrowLeft' || event.shiftKey ? -1 : 1

  if (
    cell &&
    isControl &&
    (key === 'Enter' || (!event.shiftKey && (key === 'ArrowUp' || key === 'ArrowDown')))
  ) {
    if (event.shiftKey && target instanceof HTMLTextAreaElement) return
    event.preventDefault()
    void moveVertically(session, list, cell, step, key === 'Enter' && step > 0)
  } else if (!event.shiftKey && (key === 'ArrowLeft' || key === 'ArrowRight') && caretLeaves(target, step)) {
    event.preventDefault()
    moveSideways(row, target, step)
  }
}
