import { AsyncLocalStorage } from 'node:async_hooks'
import { randomBytes } from 'node:crypto'
import { describeError } from './describe-error'

export type Level = 'error' | 'warn' | 'info'
export type Sink = (level: Level, message: string, fields: Record<string, unknown>) => void

interface RequestScope {
  id: string
  /** The values that the request is working on, which the message of an error may quote. */
  values?: () => Iterable<unknown>
}

declare global {
  var inlayLog:
    { requests: AsyncLocalStorage<RequestScope>; logged: WeakSet<object>; sink?: Sink } | undefined
}

// The command and the web app are bundled apart, and only the command holds the logging library.
const shared = (globalThis.inlayLog ??= { requests: new AsyncLocalStorage(), logged: new WeakSet() })

export function setSink(sink: Sink): void {
  shared.sink = sink
}

export const newRequestId = (): string => randomBytes(8).toString('hex')

export const requestId = (): string | undefined => shared.requests.getStore()?.id

export const inRequest = <T>(id: string, work: () => T): T => shared.requests.run({ id }, work)

/** Names values that no error of this request may put in the log. They are read only if one is logged. */
export function keepOutOfLog(values: () => Iterable<unknown>): void {
  const scope = shared.requests.getStore()
  if (scope) scope.values = values
}

/** `message` and `fields` are written as they are, so they must hold nothing that a user gave or stored. */
export function log(level: Level, message: string, fields: Record<string, unknown> = {}): void {
  if (shared.sink) shared.sink(level, message, { requestId: requestId(), ...fields })
  else if (level !== 'info') process.stderr.write(`${message} ${JSON.stringify(fields)}\n`)
}

/** Logs an error once, however often it is reported, and without the data that it may quote. */
export function logError(error: unknown, message = 'Unexpected error', level: Level = 'error'): void {
  if (typeof error === 'object' && error !== null) {
    if (shared.logged.has(error)) return
    shared.logged.add(error)
  }
  log(level, message, { error: describeError(error, [...(shared.requests.getStore()?.values?.() ?? [])]) })
}

/** For `catch`, where a failure must not stop what follows. */
export const logged =
  (message: string) =>
  (error: unknown): void =>
    logError(error, message)
