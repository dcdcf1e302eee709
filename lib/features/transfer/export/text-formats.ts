import { stringify } from 'csv-stringify/sync'
import { guardFormula } from '@/lib/model/wire/formula-guard'
import type { Value } from '@/lib/model/wire/values'
import { cellText, isNumeric, type Typed } from '../cell-text'

export interface Table {
  title: string
  columns: (Typed & { name: string })[]
  pages: AsyncIterable<Value[][]>
}

const negativeNumber = /^-[\d.]+(e[+-]?\d+)?$/

function csvCell(column: Typed | undefined, value: Value): string | null {
  const text = column ? cellText(column, value) : null
  return text === null || (column && isNumeric(column) && negativeNumber.test(text))
    ? text
    : guardFormula(text)
}

/**
 * Empty text is `""`, and NULL is nothing. A semicolon or tab is quoted, since a spreadsheet that splits at it
 * would start a new cell, which could be a formula.
 */
const csvLines = (rows: (string | null)[][]): Buffer =>
  Buffer.from(stringify(rows, { record_delimiter: 'windows', quoted_match: /^$|^\s|\s$|[;\t\r\n]/ }))

export async function* writeCsv({ columns, pages }: Table): AsyncGenerator<Buffer> {
  // Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
  yield Buffer.concat([Buffer.from('\ufeff'), csvLines([columns.map(({ name }) => name)])])
  for await (const page of pages)
    yield csvLines(page.map((row) => row.map((value, at) => csvCell(columns[at], value))))
}

export async function* writeJson({ columns, pages }: Table): AsyncGenerator<Buffer> {
  const names = columns.map(({ name }) => `${JSON.stringify(name)}:`)
  const object = (row: Value[]): string =>
    `\n{${row.map((value, at) => `${names[at]}${JSON.stringify(value)}`).join()}}`
  let before = ''
  yield Buffer.from('[')
  for await (const page of pages) {
    if (page.length === 0) continue
    yield Buffer.from(before + page.map(object).join())
    before = ','
  }
  yield Buffer.from('\n]\n')
}
