import type { KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import type { RowSelection } from './selection/selection'

/** Marks the link that opens a row. */
export const openerSelector = 'a[data-opener]'

const downwards: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1 }
const sideways: Record<string, number | undefined> = { ArrowRight: 1, ArrowLeft: -1 }

const within = (root: Element | null | undefined, selector: string): HTMLElement[] => [
  ...(root?.querySelectorAll<HTMLElement>(selector) ?? []),
]

/** From the search box down through the rows, and back. A checkbox or an edit button keeps to its column. */
function moveDown(screen: Element, target: Element, step: number): boolean {
  const stops = within(screen, `input[type=search], ${openerSelector}`)
  const from = target.closest('tr')?.querySelector(openerSelector) ?? target
  const at = stops.findIndex((stop) => stop === from)
  const next = stops[at + step]
  if (at < 0 || !next) return at >= 0
  // A row has its edit buttons only once it has had the focus, and shows them only while it has.
  flushSync(() => next.focus())
  const cell = target.matches('[data-stop]') && target.closest('td')
  if (cell) within(next.closest('tr')?.cells[cell.cellIndex], '[data-stop]')[0]?.focus()
  return true
}

function moveAlong(row: Element, target: Element, step: number): boolean {
  const stops = within(row, `[data-stop], ${openerSelector}`)
  stops[stops.findIndex((stop) => stop === target) + step]?.focus()
  return true
}

function act(event: KeyboardEvent<HTMLElement>, target: Element, selection?: RowSelection): boolean {
  const { key, shiftKey, currentTarget } = event
  const row = target.closest('tbody tr')
  const [down, along] = [downwards[key], sideways[key]]
  if (down) return moveDown(currentTarget, target, down)
  if (row && along) return moveAlong(row, target, along)
  if (row && key.toLowerCase() === 'x')
    return !!within(row, 'input')[0]?.dispatchEvent(new MouseEvent('click', { bubbles: true, shiftKey }))
  if (key === 'Escape' && !target.matches('input[type=search]')) selection?.clear()
  return false
}

export function onListKey(event: KeyboardEvent<HTMLElement>, selection?: RowSelection): void {
  const { target, currentTarget, altKey, metaKey, ctrlKey } = event
  // React also brings here the keys that are pressed in a popup.
  if (altKey || metaKey || ctrlKey || !(target instanceof Element) || !currentTarget.contains(target)) return
  if (act(event, target, selection)) event.preventDefault()
}
