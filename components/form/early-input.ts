type TextBox = HTMLInputElement | HTMLTextAreaElement

function replayText(box: TextBox): void {
  const { value, defaultValue, selectionStart, selectionEnd } = box
  // The browser itself changes line ends, and that is no edit.
  if (value.replace(/[\r\n]/g, '') === defaultValue.replace(/[\r\n]/g, '')) return
  // React ignores an input event unless the value differs from the last that went through its own setter.
  box.value = defaultValue
  Reflect.set(Object.getPrototypeOf(box), 'value', value, box)
  box.setSelectionRange(selectionStart, selectionEnd)
  box.dispatchEvent(new Event('input', { bubbles: true }))
}

function replayTick(box: HTMLInputElement): void {
  if (box.checked === box.defaultChecked) return
  box.checked = box.defaultChecked
  box.click()
}

function replayChoice(select: HTMLSelectElement): void {
  const served = Math.max(
    0,
    [...select.options].findIndex((option) => option.defaultSelected),
  )
  if (select.selectedIndex !== served) select.dispatchEvent(new Event('change', { bubbles: true }))
}

/** The page takes input before its script has loaded. This hands that input to React, which missed it. */
export function replayEarlyInput(form: HTMLFormElement): void {
  for (const control of form.querySelectorAll('[data-control]:not([role=combobox])')) {
    if (control instanceof HTMLSelectElement) replayChoice(control)
    else if (control instanceof HTMLTextAreaElement) replayText(control)
    else if (!(control instanceof HTMLInputElement)) continue
    else if (control.type === 'checkbox') replayTick(control)
    else if (control.selectionStart !== null) replayText(control)
  }
}
