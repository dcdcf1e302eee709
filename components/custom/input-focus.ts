import { flushSync } from 'react-dom'
import { focusWithin } from './adopt'

/** Focuses the control in the box, for typing to go on after its text. */
export function focusAtEnd(box: HTMLElement): void {
  focusWithin(box)
  const control = document.activeElement
  if (!(control instanceof HTMLElement) || !box.contains(control)) return
  if (control.isContentEditable) {
    getSelection()?.selectAllChildren(control)
    getSelection()?.collapseToEnd()
  } else if (control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement) {
    const { value, type, selectionStart } = control
    if (selectionStart !== null) control.setSelectionRange(value.length, value.length)
    // These refuse a selection, but a new value puts the caret at its end.
    else if (type === 'email' || type === 'number') for (const text of ['', value]) control.value = text
  }
}

/** An input of the user's may report its value only on blur, which a save by keyboard does not cause. */
export function commitFocusedInput(): void {
  const control = document.activeElement
  const box = control?.closest<HTMLElement>('[data-custom-input]')
  if (!box || !(control instanceof HTMLElement)) return
  const selection = getSelection()
  const range = control.isContentEditable && selection?.rangeCount && selection.getRangeAt(0).cloneRange()
  flushSync(() => control.blur())
  if (!control.isConnected) return focusAtEnd(box)
  control.focus({ preventScroll: true })
  if (!range) return
  selection.removeAllRanges()
  selection.addRange(range)
}
