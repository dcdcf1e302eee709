import { pino } from 'pino'
import { logError, setSink, type Level } from '@/lib/storage/log'
import { readable } from '@/lib/storage/log/readable'

export interface LogOptions {
  log?: 'text' | 'json'
  logLevel?: Level | 'silent'
}

/** Next prints the errors that it catches, whole. Whatever else is printed is left as it is. */
function takeOverPrintedErrors(): void {
  const print = console.error
  console.error = (...parts: unknown[]) => {
    const error = parts.find((part) => part instanceof Error)
    if (error) logError(error)
    else print(...parts)
  }
}

/** Logs to standard error: quietly and in text for a local tool, every request and in JSON for a public one. */
export function startLogging({ log, logLevel }: LogOptions, exposed: boolean): void {
  const json = log ? log === 'json' : exposed
  const logger = pino(
    {
      level: logLevel ?? (json ? 'info' : 'warn'),
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      ...(!json && { base: null }),
    },
    { write: (line) => void process.stderr.write(json ? line : readable(line)) },
  )
  setSink((level, message, fields) => logger[level](fields, message))
  // A reader of the log that goes away must not take the server with it.
  process.stderr.on('error', () => undefined)
  takeOverPrintedErrors()
  process.prependListener('unhandledRejection', (error) =>
    logError(error, 'A promise was rejected, and nothing awaited it'),
  )
}
