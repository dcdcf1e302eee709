let isPressed = false

if (typeof window !== 'undefined') {
  addEventListener('pointerdown', () => (isPressed = true), true)
  addEventListener('pointerup', () => (isPressed = false), true)
  addEventListener('pointercancel', () => (isPressed = false), true)
}

/** Waits for a click that has begun, which would miss its button if the page shifted under the pointer. */
export function afterClick(action: () => void): void {
  if (isPressed) addEventListener('pointerup', () => setTimeout(action), { once: true })
  else action()
}
