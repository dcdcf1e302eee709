import type { Control } from 'inlay-admin/ui'

type Attributes = Record<string, string | boolean | undefined>

const focusable =
  ':is(input:not([type=hidden]), select, textarea, button, [contenteditable=true], [tabindex="0"])'

/** For each box, the attributes that were put on it or in it. */
const written = new WeakMap<Element, [Element, string][]>()

/** A click on the label clicks its element too, which in a row of buttons or radios would choose the first. */
function labelled(box: HTMLElement): Element | undefined {
  const inputs = [...box.querySelectorAll('input:not([type=hidden]), select, textarea')]
  const isSole = inputs.length === 1 && inputs[0]?.matches('[type=checkbox]')
  return isSole ? inputs[0] : inputs.find((input) => !input.matches('[type=checkbox], [type=radio]'))
}

function wanted(box: HTMLElement, control: Control, label: string): [Element, Attributes][] {
  if (box.querySelector('[data-control]')) return []
  const { id, 'aria-label': name, 'aria-describedby': description, 'aria-invalid': invalid } = control
  const ties = { id, 'aria-label': name, 'aria-describedby': description, 'aria-invalid': invalid }
  const input = labelled(box)
  const stops = [...box.querySelectorAll(focusable)].map((stop): [Element, Attributes] => [
    stop,
    { 'data-control': '' },
  ])
  if (input && (!input.id || input.id === id)) return [[input, ties], ...stops]
  return [[box, { ...ties, 'aria-label': name ?? label, tabindex: '-1' }], ...stops]
}

/**
 * Does for an input that takes only `value` and `onChange` what spreading `control` would: its first text box
 * stands for the field or, if it has none, the box around it does. What the component has set itself stays.
 */
export function adopt(box: HTMLElement, control: Control, label: string): void {
  for (const [element, name] of written.get(box) ?? []) element.removeAttribute(name)
  const added: [Element, string][] = []
  for (const [element, attributes] of wanted(box, control, label)) {
    for (const [name, value] of Object.entries(attributes)) {
      if (value === undefined || element.hasAttribute(name)) continue
      element.setAttribute(name, String(value))
      added.push([element, name])
    }
  }
  written.set(box, added)
}

export function focusWithin(box: HTMLElement): void {
  box.querySelector<HTMLElement>('[data-control]:not(:disabled)')?.focus()
}
