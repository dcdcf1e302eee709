import { pipeline, Readable } from 'node:stream'
import { CsvError, parse as parser, type Options } from 'csv-parse'
import { parse } from 'csv-parse/sync'
import { unguardFormula } from '@/lib/model/wire/formula-guard'
import { badParameter } from '@/lib/records/read/parameters'
import { decode, encodingOf } from './encoding'
import { findHeader, headRows, type Header, type Recognise } from './header'
import type { ScratchFile } from './scratch-file'
import {
  isBlank,
  longestRow,
  mostColumns,
  tooLong,
  unreadable,
  type Cell,
  type FileLimits,
  type SheetRow,
  type Source,
} from './source'

const delimiters: Record<string, string> = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' }
const rowsAtOnce = 500
const bytesAtOnce = 2_000_000

/** What the header tells of the program that wrote the file. */
interface Habits {
  delimiter: string
  /** `a, b, c`: the space around a value is no part of it. */
  padded: boolean
  /** Then `""` is only a blank. Otherwise it is empty text, as PostgreSQL and Inlay write it. */
  quotesAll: boolean
}

const optionsFor = (delimiter: string, trim: boolean): Options => ({
  delimiter,
  trim,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  // Leaves the rest of an endless row in one cell, for the row to be refused.
  ignore_last_delimiters: mostColumns + 1,
})

function quotedCells(raw: string, options: Options): boolean[] {
  const quoted: boolean[] = []
  parse(raw, { ...options, to: 1, cast: (_, { quoting }) => quoted.push(quoting) })
  return quoted
}

function tryDelimiter(
  head: string,
  delimiter: string,
  recognise: Recognise,
): { header?: Header; even: number; habits: Habits } {
  const records = parse(head, {
    ...optionsFor(delimiter, false),
    skip_empty_lines: true,
    skip_records_with_error: true,
    to: headRows * 4,
  })
  const rows = records
    .map((cells, number) => ({ number, cells }))
    .filter(({ cells }) => !cells.every(isBlank))
  const header = findHeader(rows, recognise)
  const names = header?.row.cells.filter((cell) => !isBlank(cell)).map(String) ?? []
  const padded = names.length > 1 && names.slice(1).every((name) => name !== name.trim())
  const quotesAll = names.every((name) => head.includes(`"${name}"`) || /^\s*".*"\s*$/.test(name))
  const even = rows.filter(
    ({ cells }) => cells.length > 1 && cells.length === header?.row.cells.length,
  ).length
  return { header, even, habits: { delimiter, padded, quotesAll } }
}

function habitsOf(head: string, given: string | undefined, recognise: Recognise): Habits {
  const [first = ',', ...others] = given ? [given] : Object.values(delimiters)
  let best = tryDelimiter(head, first, recognise)
  for (const other of others.map((delimiter) => tryDelimiter(head, delimiter, recognise))) {
    const gain = (other.header?.known ?? 0) - (best.header?.known ?? 0)
    if (gain > 0 || (gain === 0 && other.even > best.even)) best = other
  }
  return best.habits
}

async function* rowsOf(
  text: AsyncIterable<string>,
  habits: Habits,
  marksEmpty: boolean,
  limits: FileLimits,
): AsyncGenerator<SheetRow[]> {
  const options = optionsFor(habits.delimiter, habits.padded)
  const stream = parser({ ...options, raw: marksEmpty, max_record_size: longestRow(limits) })
  // A failure on either side ends the loop below.
  const records: AsyncIterable<string[] | { record: string[]; raw: string }> = pipeline(
    Readable.from(text),
    stream,
    () => {},
  )
  let rows: SheetRow[] = []
  let [number, given] = [0, 0]
  try {
    for await (const item of records) {
      const { record, raw } = Array.isArray(item) ? { record: item, raw: '' } : item
      const quoted =
        raw.includes('""') && record.includes('') ? quotedCells(raw.replace(/^\n/, ''), options) : undefined
      const cells = record.map((cell, at): Cell =>
        cell === '' && !quoted?.[at] ? null : unguardFormula(cell),
      )
      if (rows.push({ number: ++number, cells }) < rowsAtOnce && stream.info.bytes - given < bytesAtOnce)
        continue
      given = stream.info.bytes
      yield rows
      rows = []
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    if (error.code === 'CSV_MAX_RECORD_SIZE')
      throw tooLong(stream.info.records + 1, limits, ' It may have a quote that is never closed.')
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote that is never closed' : 'a quote out of place'
    throw unreadable(`Row ${stream.info.records + 1} has ${cause}. Inside quotes, write a quote twice.`)
  }
  yield rows
}

/** Telling `""` from nothing slows the parser, so that is done only for files that may have one. */
async function mayMarkEmpty(text: AsyncIterable<string>): Promise<boolean> {
  let tail = '\n'
  for await (const part of text) {
    if (/[^\w"]""[^\w"]/.test(tail + part)) return true
    tail = (tail + part).slice(-3)
  }
  return tail.endsWith('""')
}

export async function openCsv(
  file: ScratchFile,
  params: URLSearchParams,
  recognise: Recognise,
  limits: FileLimits,
): Promise<Source> {
  const encoding = await encodingOf(file, params.get('encoding') || null)
  const start: string = (await decode(file, encoding).next()).value ?? ''
  if (/^\s*(\[\s*[{\]]|\{\s*"|<[?!a-z]|%PDF)/i.test(start))
    throw unreadable('This is not a CSV or XLSX file.')
  const [preamble = '', declared] = /^\ufeff*(?:"?sep=([^"\r\n])"?[,;\t]*(?:\r\n?|\n))?/i.exec(start) ?? []
  const asked = params.get('delimiter')
  const given = asked ? Object.entries(delimiters).find((names) => names.includes(asked))?.[1] : declared
  if (asked && !given) throw badParameter('delimiter', 'The delimiter must be comma, semicolon, tab or pipe.')
  const habits = habitsOf(start.slice(preamble.length), given, recognise)
  async function* text(): AsyncGenerator<string> {
    let skip = preamble.length
    for await (const part of decode(file, encoding)) {
      yield part.slice(skip)
      skip = 0
    }
  }
  const marksEmpty = !habits.quotesAll && (await mayMarkEmpty(text()))
  const delimiter =
    Object.keys(delimiters).find((name) => delimiters[name] === habits.delimiter) ?? habits.delimiter
  return { facts: { format: 'csv', encoding, delimiter }, rows: rowsOf(text(), habits, marksEmpty, limits) }
}
