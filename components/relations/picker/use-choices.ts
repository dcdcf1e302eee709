import { useEffect, useRef, useState } from 'react'
import type { Choice, ChoicesPage } from '@/lib/model/wire/choices'
import { fetchChoices } from './fetch-choices'
import type { ChoiceSource } from './props'

interface State extends ChoicesPage {
  /** While `searching`, the rows are those of the search before, which keeps the list from flickering. */
  status: 'searching' | 'extending' | 'ready'
  fault?: string
}

export interface Choices extends State {
  /** With `afresh`, the earlier rows go at once: the form may have changed what is allowed. */
  search: (q: string, afresh: boolean) => void
  loadMore: () => void
  retry: () => void
  /** The reply to the latest search, or nothing if it fails or another overtakes it. */
  reply: () => Promise<ChoicesPage | undefined>
}

const nothing: ChoicesPage = { rows: [], next: null }

/** Rows can shift between two pages while someone else edits them. */
const joined = (rows: Choice[], more: Choice[]): Choice[] => [
  ...new Map([...rows, ...more].map((row) => [row.key, row])).values(),
]

/** Searches at every key press, with no delay: each request aborts the one before. */
export function useChoices(source: ChoiceSource): Choices {
  const [state, setState] = useState<State>({ ...nothing, status: 'ready' })
  const latest = useRef<{ q: string; abort: AbortController; reply: Promise<ChoicesPage | undefined> }>(null)
  useEffect(() => () => latest.current?.abort.abort(), [])

  function load(q: string, earlier: ChoicesPage): void {
    latest.current?.abort.abort()
    const abort = new AbortController()
    const reply = fetchChoices(source, { q, after: earlier.next ?? undefined }, abort.signal).then(
      (page) => {
        if (abort.signal.aborted) return undefined
        setState({ rows: joined(earlier.rows, page.rows), next: page.next, status: 'ready' })
        return page
      },
      (error: Error) => {
        if (!abort.signal.aborted) setState({ ...earlier, status: 'ready', fault: error.message })
        return undefined
      },
    )
    latest.current = { q, abort, reply }
  }

  function resume(): void {
    setState({ rows: state.rows, next: state.next, status: state.next ? 'extending' : 'searching' })
    load(latest.current?.q ?? '', state)
  }

  return {
    ...state,
    search(q, afresh) {
      setState({ rows: afresh ? [] : state.rows, next: null, status: 'searching' })
      load(q, nothing)
    },
    loadMore() {
      if (state.next && state.status === 'ready' && !state.fault) resume()
    },
    retry: resume,
    reply: async () => latest.current?.reply,
  }
}
