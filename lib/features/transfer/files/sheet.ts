import type { FileFacts } from '@/lib/model/wire/transfer'
import { badParameter } from '@/lib/records/read/parameters'
import { openCsv } from './csv'
import { findHeader, headRows, type Recognise } from './header'
import type { ScratchFile } from './scratch-file'
import {
  isBlank,
  longestRow,
  mostColumns,
  textOfCell,
  tooLargeUnzipped,
  tooLong,
  tooWide,
  unreadable,
  type FileLimits,
  type SheetRow,
  type Source,
} from './source'
import { openXlsx } from './xlsx'

/** A file's table, parsed once and kept on disk, since an import goes through it several times. */
export interface Sheet {
  facts: FileFacts
  headers: string[]
  /** The last row below the header, even if it is skipped. */
  last?: SheetRow
  /** The rows below the header, but for empty ones. */
  pages(): AsyncGenerator<SheetRow[]>
}

interface Reading {
  params: URLSearchParams
  recognise: Recognise
  limits: FileLimits
}

const pageRows = 2000
const pageCharacters = 2_000_000

async function openSource(file: ScratchFile, { params, recognise, limits }: Reading): Promise<Source> {
  const start = (await file.read(0, 4)).toString('hex')
  if (start === '504b0304' || start === '504b0506') return openXlsx(file, params, limits)
  if (start === 'd0cf11e0')
    throw unreadable(
      'This is an old XLS file, or one with a password. Save it as XLSX or CSV, with no password.',
    )
  return openCsv(file, params, recognise, limits)
}

/** Writes the rows to `spool` as pages of JSON, and gives the offset at which each page ends. */
async function spoolRows(
  source: Source,
  spool: ScratchFile,
  limits: FileLimits,
  see: (row: SheetRow) => void,
): Promise<number[]> {
  const mostBytes = limits.importUnzippedBytes
  const ends: number[] = []
  let page: SheetRow[] = []
  let characters = 0
  const flush = async (): Promise<void> => {
    await spool.append(Buffer.from(JSON.stringify(page)))
    // Cells can share one long text, so a sheet may hold far more than its file does.
    if (source.facts.format === 'xlsx' && spool.size > mostBytes) throw tooLargeUnzipped(mostBytes)
    ends.push(spool.size)
    page = []
    characters = 0
  }
  for await (const rows of source.rows) {
    for (const row of rows) {
      if (row.cells.every(isBlank)) continue
      if (row.cells.slice(mostColumns).some((cell) => /[^\s,;|]/.test(textOfCell(cell))))
        throw tooWide(row.number)
      row.cells.length = Math.min(row.cells.length, mostColumns)
      see(row)
      let length = 0
      for (const cell of row.cells) length += typeof cell === 'string' ? cell.length : 5
      if (length > longestRow(limits)) throw tooLong(row.number, limits)
      characters += length
      if (page.push(row) >= pageRows || characters > pageCharacters) await flush()
    }
  }
  await flush()
  return ends
}

export async function readSheet(file: ScratchFile, spool: ScratchFile, reading: Reading): Promise<Sheet> {
  const asked = reading.params.get('headerRow')
  const source = await openSource(file, reading)
  const head: SheetRow[] = []
  const tail: SheetRow[] = []
  const ends = await spoolRows(source, spool, reading.limits, (row) => {
    tail[0] = row
    if (asked ? String(row.number) === asked : head.length < headRows) head.push(row)
  })
  const header = findHeader(head, reading.recognise)?.row
  if (!header)
    throw asked
      ? badParameter('headerRow', `Row ${asked} is empty, so it cannot be the header.`)
      : unreadable('The file is empty.')
  const last = tail.find((row) => row !== header)
  const skipped = reading.params.get('lastRow') === 'skip' ? last?.number : undefined
  return {
    last,
    facts: { ...source.facts, headerRow: header.number },
    headers: Array.from(header.cells, (cell) => textOfCell(cell).trim().slice(0, 200)),
    async *pages() {
      for (const [at, end] of ends.entries()) {
        const rows: SheetRow[] = JSON.parse((await spool.read(ends[at - 1] ?? 0, end)).toString())
        yield rows.filter(({ number }) => number > header.number && number !== skipped)
      }
    },
  }
}
