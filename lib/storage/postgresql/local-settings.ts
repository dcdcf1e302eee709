import pg from 'pg'
import type { DriverOptions } from '@/lib/storage/sql/driver'
import type { ServerUrl } from '@/lib/storage/sql/server-url'
import { quote } from './dialect'
import { applicationName } from './settings'

/** With these, the text of a value is exact, and the same whatever the server, database or role prefers. */
const textForms = {
  TimeZone: 'UTC',
  DateStyle: 'ISO',
  IntervalStyle: 'postgres',
  bytea_output: 'hex',
  extra_float_digits: '3',
}

/** The database's own path stays, since its triggers and its extensions' operators are found by it. */
const searchPath = (schema: string): string =>
  `concat_ws(', ', ${pg.escapeLiteral(quote(schema))}, nullif(current_setting('search_path'), ''), 'public')`

/**
 * A statement that makes Inlay's settings until the transaction ends. None is ever made for the session: a pooler
 * hands that to other programs, and nothing tells for sure whether there is one.
 */
export function localSettings(url: ServerUrl, { readOnly, querySeconds }: DriverOptions): string {
  const schema = url.parameters.get('schema')
  const settings = Object.entries(textForms).map(([name, value]) => [name, `'${value}'`])
  settings.push(['application_name', pg.escapeLiteral(applicationName(url))])
  if (schema) settings.push(['search_path', searchPath(schema)])
  if (querySeconds)
    settings.push(['statement_timeout', `'${Math.min(Math.ceil(querySeconds * 1000), 2 ** 31 - 1)}'`])
  if (readOnly) settings.push(['transaction_read_only', "'on'"])
  return `SELECT ${settings.map(([name, value]) => `set_config('${name}', ${value}, true)`).join(', ')}`
}
