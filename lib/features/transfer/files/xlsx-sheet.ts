import {
  longestRow,
  mostColumns,
  tooLong,
  tooWide,
  type Cell,
  type FileLimits,
  type SheetRow,
} from './source'
import { columnAt, unescapeText } from './xlsx-notation'
import { numberCell, type Style } from './xlsx-styles'
import { damaged, type Attributes, type XmlArchive, type XmlListener } from './xml-archive'

export interface Lookups {
  strings: string[]
  styles: Style[]
  from1904: boolean
  limits: FileLimits
}

/** Gathers the text of a value or of a string's runs, without the pronunciation guides among them. */
class TextGatherer {
  private found: string | undefined
  private inText = false
  private inGuide = false

  mark(tag: string, opens: boolean): void {
    if (tag === 'rPh') this.inGuide = opens
    if (tag !== 't' && tag !== 'v') return
    this.inText = opens && !this.inGuide
    this.found ??= ''
  }

  add(text: string): void {
    if (this.inText) this.found += text
  }

  take(): string | undefined {
    const { found } = this
    this.found = undefined
    return found
  }
}

export async function readStrings(archive: XmlArchive, path: string): Promise<string[]> {
  const strings: string[] = []
  const gatherer = new TextGatherer()
  await archive.read(path, {
    open: (tag) => gatherer.mark(tag, true),
    text: (text) => gatherer.add(text),
    close: (tag) =>
      tag === 'si' ? strings.push(unescapeText(gatherer.take() ?? '')) : gatherer.mark(tag, false),
  })
  return strings
}

function cellOf(
  { t: type = 'n', s }: Attributes,
  text: string | undefined,
  formula: boolean,
  lookups: Lookups,
): Cell {
  const style = lookups.styles[Number(s ?? 0)] ?? {}
  if (formula && (text === undefined || (text === '' && type !== 'str')))
    return { fault: 'This formula has no saved result. Open the file in a spreadsheet, and save it.' }
  if (text === undefined) return null
  if (type === 'n') return text === '' ? null : numberCell(text, style, lookups.from1904)
  if (type === 'b') return text === '1' || text === 'true' ? 'TRUE' : 'FALSE'
  if (type === 'e') return { fault: `This cell holds the error ${text.slice(0, 20)}.` }
  const string = type === 's' ? lookups.strings[Number(text || NaN)] : unescapeText(text)
  if (string === undefined) throw damaged()
  return string === '' && !style.literal ? null : string
}

export async function* readSheet(
  archive: XmlArchive,
  path: string,
  lookups: Lookups,
): AsyncGenerator<SheetRow[]> {
  const gatherer = new TextGatherer()
  const rows: SheetRow[] = []
  let row: SheetRow = { number: 0, cells: [] }
  let cell: Attributes = {}
  let [column, formula, length] = [-1, false, 0]
  const listener: XmlListener = {
    open(tag, attributes) {
      if (tag === 'c') {
        cell = attributes
        formula = false
        column = attributes.r ? columnAt(attributes.r) : column + 1
      } else if (tag === 'row') {
        const number = Number(attributes.r ?? row.number + 1)
        if (!Number.isSafeInteger(number) || number <= row.number) throw damaged()
        row = { number, cells: [] }
        column = -1
        length = 0
      } else if (tag === 'f') formula = true
      else gatherer.mark(tag, true)
    },
    text(text) {
      if ((length += text.length) > longestRow(lookups.limits)) throw tooLong(row.number, lookups.limits)
      gatherer.add(text)
    },
    close(tag) {
      if (tag === 'row') rows.push(row)
      if (tag !== 'c') return gatherer.mark(tag, false)
      const value = cellOf(cell, gatherer.take(), formula, lookups)
      if (value === null) return
      if (column >= mostColumns) throw tooWide(row.number)
      if (column < 0) throw damaged()
      row.cells[column] = value
    },
  }
  const pieces = archive.walk(path, listener)
  try {
    while (!(await pieces.next()).done) yield rows.splice(0)
  } finally {
    await pieces.return(undefined)
  }
}
