import { useState, type SubmitEvent } from 'react'
import { Refusal, type Problem } from '@/lib/model/wire/refusal'

export interface Submission {
  busy: boolean
  /** What is wrong with a field, by its name. */
  errors: Record<string, string | undefined>
  /** What is wrong besides. */
  failure?: string
  onSubmit: (event: SubmitEvent<HTMLFormElement>) => void
}

/** For a small form whose inputs hold their own values, as password managers expect. The server checks them. */
export function useSubmit(
  send: (values: Record<string, string | undefined>, form: HTMLFormElement) => Promise<void>,
): Submission {
  const [busy, setBusy] = useState(false)
  const [outcome, setOutcome] = useState<Pick<Submission, 'errors' | 'failure'>>({ errors: {} })

  function show(problems: Problem[], form: HTMLFormElement): void {
    const inputOf = ({ path }: Problem): unknown => form.elements.namedItem(String(path[0]))
    const placed = problems.filter(inputOf)
    setOutcome({
      errors: Object.fromEntries(placed.toReversed().map(({ path, message }) => [path[0], message])),
      failure: problems.find((problem) => !inputOf(problem))?.message,
    })
    const first = placed[0] && inputOf(placed[0])
    if (first instanceof HTMLElement) first.focus()
  }

  async function submit(form: HTMLFormElement): Promise<void> {
    const filled = [...new FormData(form)].filter(([, value]) => value !== '')
    setBusy(true)
    setOutcome({ errors: {} })
    try {
      await send(Object.fromEntries(filled.map(([name, value]) => [name, String(value)])), form)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      show(error.errors, form)
    } finally {
      setBusy(false)
    }
  }

  function onSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault()
    if (!busy) void submit(event.currentTarget)
  }

  return { ...outcome, busy, onSubmit }
}
