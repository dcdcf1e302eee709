import type { MouseEvent } from 'react'

/** For a picker's box: a press anywhere in it leaves the focus in the input, or takes it there. */
export function focusInput(event: MouseEvent<HTMLElement>): void {
  const input = event.currentTarget.querySelector('input')
  if (event.target === input || !(event.target instanceof Element)) return
  // The list is elsewhere in the page, but React bubbles its events here.
  if (!event.currentTarget.contains(event.target) || event.target.closest('a')) return
  event.preventDefault()
  input?.focus()
}
