import { clsx } from 'clsx'
import { Calendar } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { addOnStyles, hoverOnlyStyles } from '../input-box'

interface Props {
  /** Text that may start with a date. Whatever follows the date is kept. */
  text: string
  onText: (text: string) => void
  /** Follows the date when the text has nothing there. */
  rest?: string
  compact?: boolean
}

/**
 * Opens the browser's calendar. Typing goes to a text input beside it, since the browser's date input
 * reports a half-typed date as none.
 */
export function CalendarButton({ text, onText, rest = '', compact }: Props): ReactNode {
  const picker = useRef<HTMLInputElement>(null)
  const [, date = '', after] = /^\s*(\d{4}-\d\d-\d\d)(.*)$/.exec(text) ?? []
  return (
    <>
      <button
        type="button"
        tabIndex={-1}
        aria-label="Open the calendar"
        className={clsx(addOnStyles, compact && hoverOnlyStyles)}
        onClick={() => picker.current?.showPicker()}
      >
        <Calendar />
      </button>
      <input
        ref={picker}
        type="date"
        tabIndex={-1}
        aria-hidden
        max="9999-12-31"
        value={date}
        onChange={({ target }) => onText(target.value && target.value + (after || rest))}
        className="invisible absolute inset-0 w-full"
      />
    </>
  )
}
