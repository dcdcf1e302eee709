import type { KeyboardEvent } from 'react'

/** Marks the link that opens a row. */
export const openerSelector = 'a[data-opener]'

const steps: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1 }

/** The arrow keys lead from the search box down through the rows, and back. */
export function moveBetweenRows(event: KeyboardEvent<HTMLElement>): void {
  const { target, currentTarget } = event
  const step = steps[event.key]
  if (!step || event.altKey || event.metaKey || !(target instanceof Element)) return
  const stops = [...currentTarget.querySelectorAll<HTMLElement>(`input[type=search], ${openerSelector}`)]
  const from = target.closest('tr')?.querySelector(openerSelector) ?? target
  const at = stops.findIndex((stop) => stop === from)
  if (at < 0) return
  event.preventDefault()
  stops[at + step]?.focus()
}
