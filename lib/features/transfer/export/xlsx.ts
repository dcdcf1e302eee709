import { PassThrough, Readable } from 'node:stream'
import { ZipFile } from 'yazl'
import { formulaStart } from '@/lib/model/wire/formula-guard'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import type { Value } from '@/lib/model/wire/values'
import { cellText, isNumeric, type Typed } from '../cell-text'
import {
  columnLetters,
  dayLength,
  epoch,
  escapeText,
  firstTrueDay,
  longestCell,
  mostSheetRows,
} from '../files/xlsx-notation'
import type { Table } from './text-formats'
import { sheetEnd, sheetPart, sheetStart, styles, workbookParts } from './xlsx-parts'

const tooLarge = (what: string): Refusal => refusal(413, 'limit', `${what} Export as CSV or JSON instead.`)

export const tooManyRows = (): Refusal =>
  tooLarge(`An XLSX sheet holds at most ${(mostSheetRows - 1).toLocaleString('en')} records.`)

/** A spreadsheet keeps 15 digits of a number, and milliseconds of a time. Anything finer goes as text. */
const shortNumber = /^-?(\d{1,15}|(?=.{3,16}$)\d+\.\d+)$/
const shortMoment = /^\d{4}-\d\d-\d\d(T[\d:]{8}\.\d{3}Z)?$/

/** The rest of a cell's tag, if a number, date or Boolean cell holds the value exactly. */
function typedCell(column: Typed, value: Value): string | undefined {
  const { type } = column
  if (typeof value === 'boolean') return ` t="b"><v>${Number(value)}</v>`
  if (Array.isArray(value)) return undefined
  const text = String(value)
  if (isNumeric(column)) {
    if (!(type === 'float' ? typeof value === 'number' : shortNumber.test(text))) return undefined
    if (column.keepsScale && /\.\d*0$/.test(text)) return undefined
    // Excel would show a long whole number as 1.23E+11.
    return `${type === 'bigint' ? ` s="${styles.whole}"` : ''}><v>${text}</v>`
  }
  if ((type !== 'date' && type !== 'instant') || !shortMoment.test(text)) return undefined
  const time = Date.parse(text)
  const serial = (time - epoch) / dayLength
  const exact = serial >= firstTrueDay && new Date(time).toISOString().startsWith(text)
  return exact ? ` s="${styles[type]}"><v>${serial}</v>` : undefined
}

function textCell(text: string, style: number): string {
  return ` s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is>`
}

function cellXml(column: Table['columns'][number], value: Value, row: number): string {
  const typed = typedCell(column, value)
  if (typed) return typed
  const text = cellText(column, value) ?? ''
  if (text.length > longestCell) {
    throw tooLarge(
      `An XLSX cell holds at most 32,767 characters, and "${column.name}" in row ${row} has ${text.length.toLocaleString('en')}.`,
    )
  }
  // Excel shows text of over 255 characters as ##### in a cell that is formatted as text.
  const literal = text === '' || text.length > 255 || formulaStart.test(text)
  return textCell(text, literal ? styles.literal : styles.text)
}

async function* sheetXml({ columns, pages }: Table): AsyncGenerator<Buffer> {
  const letters = columns.map((_, at) => columnLetters(at))
  const header = columns.map(({ name }, at) => `<c r="${letters[at]}1"${textCell(name, styles.header)}</c>`)
  const widths = columns.map(({ name, type }) =>
    Math.max(name.length + 3, type === 'string' || type === 'instant' ? 24 : 12),
  )
  yield Buffer.from(`${sheetStart(widths)}<row r="1">${header.join('')}</row>`)
  let row = 1
  for await (const page of pages) {
    let xml = ''
    for (const values of page) {
      if (++row > mostSheetRows) throw tooManyRows()
      xml += `<row r="${row}">`
      columns.forEach((column, at) => {
        const value = values[at] ?? null
        if (value !== null) xml += `<c r="${letters[at]}${row}"${cellXml(column, value, row)}</c>`
      })
      xml += '</row>'
    }
    yield Buffer.from(xml)
  }
  yield Buffer.from(sheetEnd)
}

export async function* writeXlsx(table: Table): AsyncGenerator<Buffer> {
  const zip = new ZipFile()
  const sheet = Readable.from(sheetXml(table), { objectMode: false })
  const output = new PassThrough()
  for (const source of [sheet, zip]) source.on('error', (error: Error) => output.destroy(error))
  for (const [path, xml] of workbookParts(table.title)) zip.addBuffer(Buffer.from(xml), path)
  zip.addReadStream(sheet, sheetPart, { compressionLevel: 3 })
  zip.end()
  try {
    yield* zip.outputStream.pipe(output)
  } finally {
    sheet.destroy()
  }
}
