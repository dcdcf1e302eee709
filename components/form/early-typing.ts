type TextBox = HTMLInputElement | HTMLTextAreaElement

/** The page takes typing before its script has loaded. This hands that text to React, which missed it. */
export function replayEarlyTyping(form: HTMLFormElement | null): void {
  const boxes =
    form?.querySelectorAll<TextBox>('input[data-control]:not([role]), textarea[data-control]') ?? []
  for (const box of boxes) {
    const { value, defaultValue, selectionStart, selectionEnd } = box
    if (value === defaultValue || !/^(text|textarea|email|url|password)$/.test(box.type)) continue
    // The browser itself changes line ends, and that is no edit.
    if (value.replace(/[\r\n]/g, '') === defaultValue.replace(/[\r\n]/g, '')) continue
    // React ignores an input event unless the value differs from the last that went through its own setter.
    box.value = defaultValue
    Reflect.set(Object.getPrototypeOf(box), 'value', value, box)
    if (selectionStart !== null) box.setSelectionRange(selectionStart, selectionEnd)
    box.dispatchEvent(new Event('input', { bubbles: true }))
  }
}
