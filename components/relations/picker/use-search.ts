import { useLayoutEffect, useRef, useState } from 'react'
import type { Choice } from '@/lib/model/wire/choices'
import { matchingExtras, soleMatch } from './matching'
import type { ChoiceSource } from './props'
import { useChoices, type Choices } from './use-choices'

export interface Search {
  open: boolean
  /** What was typed since the list opened, or null if nothing was. */
  typed: string | null
  query: string
  choices: Choices
  /** The form's own choices, then the server's. */
  found: Choice[]
  show: () => void
  type: (text: string) => void
  close: () => void
  /** Closes, and calls off a pick that waits for its reply. */
  cancel: () => void
  /** For a key pressed ahead of the reply: picks once it comes, if it leaves no doubt. */
  pickOnReply: () => void
}

/** The state of a picker's text and list. */
export function useSearch(source: ChoiceSource, pick: (choice: Choice) => void): Search {
  const [open, setOpen] = useState(false)
  const [typed, setTyped] = useState<string | null>(null)
  const choices = useChoices(source)
  const query = typed?.trim() ?? ''

  // The form may have moved on by the time that a reply comes.
  const latestPick = useRef(pick)
  useLayoutEffect(() => {
    latestPick.current = pick
  })
  const awaited = useRef(false)

  function start(text: string | null): void {
    awaited.current = false
    choices.search(text?.trim() ?? '', !open)
    setTyped(text)
    setOpen(true)
  }

  function close(): void {
    setOpen(false)
    setTyped(null)
  }

  async function pickOnReply(): Promise<void> {
    if (!query || awaited.current) return
    awaited.current = true
    const page = await choices.reply()
    // With more pages to come, the same label may be on one of them.
    const match = page?.next === null && soleMatch([...matchingExtras(source, query), ...page.rows], query)
    if (match && awaited.current) latestPick.current(match)
  }

  return {
    open,
    typed,
    query,
    choices,
    found: open ? [...matchingExtras(source, query), ...choices.rows] : [],
    show: () => void (open || start(null)),
    type: start,
    close,
    cancel() {
      awaited.current = false
      close()
    },
    pickOnReply: () => void pickOnReply(),
  }
}
