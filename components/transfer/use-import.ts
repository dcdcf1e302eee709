import { useEffect, useRef, useState } from 'react'
import { newIdempotencyKey } from '@/components/api/idempotency-key'
import { Refusal } from '@/lib/model/wire/refusal'
import type { ImportProblem, ImportReport } from '@/lib/model/wire/transfer'
import { upload, type Advance } from './upload'

export type Mode = 'inspect' | 'preview' | 'store'
export type Options = Record<string, string>

interface State {
  file?: File
  options: Options
  /** The last reply, and the request that it answered. */
  reply?: { mode: Mode; report: ImportReport; id: string }
  running?: { mode: Mode; advance?: Advance }
  failure?: { title: string; errors: ImportProblem[] }
}

export interface Importer extends State {
  choose(file: File): void
  set(options: Options): void
  run(mode: Mode): void
  back(): void
  cancel(): void
  reset(): void
}

const modeOptions: Record<Mode, Options> = { inspect: { inspect: '1' }, preview: { dryRun: '1' }, store: {} }
/** These change which columns the file has, so nothing chosen for the old ones holds. */
const forFile = ['encoding', 'delimiter', 'sheet', 'headerRow']

const unsure = 'It may or may not have been stored. Press Import again: that will not store it twice.'

const headersOf = ({ columns }: ImportReport): string =>
  JSON.stringify(columns.map(({ number, header }) => [number, header]))

function failureOf(mode: Mode, error: unknown): State['failure'] {
  const errors = error instanceof Refusal ? error.errors : []
  if (error instanceof Refusal && error.status !== 0)
    return { title: mode === 'inspect' ? 'This file cannot be read' : 'Nothing was imported', errors }
  const message =
    mode === 'store'
      ? unsure
      : 'Check the connection. If the file has changed since you chose it, choose it again.'
  return { title: 'No reply came from Inlay', errors: [{ path: [], code: 'offline', message }] }
}

/** The server keeps nothing between the steps of an import: each sends the file again, with the options so far. */
export function useImport(entity: string): Importer {
  const [state, setState] = useState<State>({ options: {} })
  const current = useRef<AbortController>(null)
  useEffect(() => () => current.current?.abort(), [])
  const update = (change: Partial<State>): void => setState((before) => ({ ...before, ...change }))

  function send(mode: Mode, file: File | undefined, options: Options, earlier?: State): void {
    if (!file) return
    current.current?.abort()
    const { signal } = (current.current = new AbortController())
    const params = new URLSearchParams({ ...options, ...modeOptions[mode] })
    update({ file, options, running: { mode }, failure: undefined })
    const idempotencyKey = mode === 'store' ? state.reply?.id : undefined
    const onAdvance = (advance: Advance): void => update({ running: { mode, advance } })
    upload(`/api/import/${entity}?${params}`, file, { signal, onAdvance, idempotencyKey }).then(
      (report) => {
        if (signal.aborted) return
        if (earlier?.reply && headersOf(earlier.reply.report) === headersOf(report))
          send(mode, file, earlier.options)
        else
          update({
            reply: { mode, report, id: newIdempotencyKey() },
            running: undefined,
          })
      },
      (error: unknown) => {
        if (signal.aborted) return
        // What was read before says nothing of a file that cannot be read now.
        update({
          ...(mode === 'inspect' && { reply: undefined }),
          running: undefined,
          failure: failureOf(mode, error),
        })
      },
    )
  }

  return {
    ...state,
    choose(file) {
      update({ reply: undefined })
      // A file that comes back mended keeps what was chosen for it.
      const mended = file.name === state.file?.name && Object.keys(state.options).length > 0
      send('inspect', file, {}, mended ? state : undefined)
    },
    set(change) {
      const reshapes = Object.keys(change).some((name) => forFile.includes(name))
      const remaps = Object.keys(change).some((name) => name.startsWith('column.'))
      const kept = Object.entries(state.options).filter(([name]) =>
        reshapes ? forFile.includes(name) : !remaps || name !== 'match',
      )
      send('inspect', state.file, { ...Object.fromEntries(kept), ...change })
    },
    run: (mode) => send(mode, state.file, state.options),
    back: () => send('inspect', state.file, state.options),
    cancel() {
      current.current?.abort()
      const stopped = {
        title: 'The import was stopped',
        errors: [
          { path: [], code: 'cancelled', message: 'Unless it had just finished, nothing was stored.' },
        ],
      }
      update({ running: undefined, failure: state.running?.mode === 'store' ? stopped : undefined })
    },
    reset: () => setState({ options: {} }),
  }
}
