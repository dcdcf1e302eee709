import { Search } from 'lucide-react'
import type { ReactNode } from 'react'

interface Props {
  label: string
  text: string
  onText: (text: string) => void
  /** Without it, Enter submits the form around the input. */
  onEnter?: () => void
}

export function PanelSearch({ label, text, onText, onEnter }: Props): ReactNode {
  return (
    <label className="flex h-10 shrink-0 items-center gap-2 border-b px-3">
      <Search className="text-faint" />
      <input
        data-item
        aria-label={label}
        placeholder={`${label}…`}
        autoComplete="off"
        spellCheck={false}
        value={text}
        className="h-full min-w-0 flex-1 outline-none max-sm:pointer-coarse:text-lg"
        onChange={({ target }) => onText(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.nativeEvent.isComposing || !onEnter) return
          event.preventDefault()
          onEnter()
        }}
      />
    </label>
  )
}
