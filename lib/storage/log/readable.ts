import type { ErrorDescription } from './describe-error'

interface Entry extends Record<string, unknown> {
  time: string
  level: string
  msg: string
  error?: ErrorDescription
}

/** A message must not be able to forge a line, or to steer a terminal. */
const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ')

function errorLines(
  { type, message, code, digest, stack, cause }: ErrorDescription,
  frames: boolean,
): string[] {
  const marks = [code, digest].filter(Boolean).join(', ')
  return [
    `${type}${marks && ` (${marks})`}: ${message}`,
    ...(frames ? stack.map((frame) => `  at ${frame}`) : []),
    ...(cause ? errorLines(cause, frames).map((line, at) => (at === 0 ? `caused by ${line}` : line)) : []),
  ]
}

/** One JSON line of the log, for a person at a terminal. */
export function readable(line: string): string {
  const { time, level, msg, error, ...fields }: Entry = JSON.parse(line)
  const details = Object.entries(fields).map(([name, value]) => `${name}=${String(value)}`)
  const head = [new Date(time).toTimeString().slice(0, 8), level.toUpperCase(), msg, ...details].join(' ')
  return `${[head, ...(error ? errorLines(error, level === 'error') : [])].map(oneLine).join('\n  ')}\n`
}
