type TextBox = HTMLInputElement | HTMLTextAreaElement

interface TextState {
  value: string
  start: number | null
  end: number | null
}

interface TypingHistory {
  undo: TextState[]
  redo: TextState[]
  /** As the last edit left the box. If it holds anything else, code has set it, and the steps are void. */
  after?: TextState
  /** The kind of edit that the last step is still collecting. */
  run?: string
}

/** Sent to the window when Undo is asked for and the focused control has nothing of its own to undo. */
export const undoEvent = 'inlay-undo'

const mostSteps = 200
const runs = /^(insertText|insertCompositionText|deleteContentBackward|deleteContentForward)$/

let histories = new WeakMap<TextBox, TypingHistory>()

/** After a save or a paste of rows, what was typed before is no longer there to take back. */
export function forgetTyping(): void {
  histories = new WeakMap()
}

const isTextBox = (target: unknown): target is TextBox =>
  target instanceof HTMLTextAreaElement || target instanceof HTMLInputElement

const stateOf = ({ value, selectionStart: start, selectionEnd: end }: TextBox): TextState => ({
  value,
  start,
  end,
})

function historyOf(box: TextBox): TypingHistory {
  const known = histories.get(box)
  const history =
    known && known.after?.value === box.value ? known : { undo: [], redo: [], after: stateOf(box) }
  histories.set(box, history)
  return history
}

function noteEdit(box: TextBox, { inputType, data }: InputEvent): void {
  const history = historyOf(box)
  const now = stateOf(box)
  const hasMoved = now.start !== history.after?.start || now.end !== history.after.end
  const goesOn =
    history.run === inputType && (inputType === 'insertCompositionText' || (!hasMoved && data !== ' '))
  if (!goesOn) history.undo = [...history.undo.slice(1 - mostSteps), now]
  history.redo = []
  history.run = runs.test(inputType) ? inputType : undefined
}

function noteResult({ target }: Event): void {
  const history = isTextBox(target) && histories.get(target)
  if (history) history.after = stateOf(target)
}

/** Says whether there was a step to take. */
function step(box: TextBox, direction: 'undo' | 'redo'): boolean {
  const history = historyOf(box)
  const state = box.readOnly ? undefined : history[direction].pop()
  if (!state) return false
  history[direction === 'undo' ? 'redo' : 'undo'].push(stateOf(box))
  history.run = undefined
  // React ignores an input event if the value went through the setter that it has put on the element.
  Reflect.set(Object.getPrototypeOf(box), 'value', state.value, box)
  if (state.start !== null) box.setSelectionRange(state.start, state.end)
  const inputType = direction === 'undo' ? 'historyUndo' : 'historyRedo'
  box.dispatchEvent(new InputEvent('input', { bubbles: true, inputType }))
  return true
}

function takeOver(event: Event, direction: 'undo' | 'redo'): void {
  const focused = document.activeElement
  if (focused instanceof HTMLElement && focused.isContentEditable) return
  event.preventDefault()
  const isDone = isTextBox(focused) && step(focused, direction)
  if (!isDone && direction === 'undo') dispatchEvent(new Event(undoEvent))
}

function onKeyDown(event: KeyboardEvent): void {
  const { ctrlKey, metaKey, altKey, shiftKey, isComposing } = event
  if (!(ctrlKey || metaKey) || altKey || isComposing) return
  // On a layout with no Latin letters, shortcuts go by the key's place.
  const key = /^[ -~]$/.test(event.key)
    ? event.key.toLowerCase()
    : event.code.replace('Key', '').toLowerCase()
  if (key === 'z') takeOver(event, shiftKey ? 'redo' : 'undo')
  else if (key === 'y' && ctrlKey) takeOver(event, 'redo')
}

function onBeforeInput(event: InputEvent): void {
  if (event.inputType === 'historyUndo') takeOver(event, 'undo')
  else if (event.inputType === 'historyRedo') takeOver(event, 'redo')
  else if (isTextBox(event.target)) noteEdit(event.target, event)
}

/**
 * A browser keeps one undo stack for the whole page, so its Undo reaches into inputs that the user has left,
 * and past a save. This gives each input a stack of its own instead, until the function returned is called.
 */
export function watchTyping(): () => void {
  const controller = new AbortController()
  const { signal } = controller
  addEventListener('keydown', onKeyDown, { signal, capture: true })
  addEventListener('beforeinput', onBeforeInput, { signal, capture: true })
  addEventListener('input', noteResult, { signal })
  return () => controller.abort()
}
