import { posix } from 'node:path'
import { badParameter } from '@/lib/records/read/parameters'
import type { ScratchFile } from './scratch-file'
import { isBlank, unreadable, type FileLimits, type SheetRow, type Source } from './source'
import { readSheet, readStrings } from './xlsx-sheet'
import { readStyles } from './xlsx-styles'
import { XmlArchive } from './xml-archive'

interface Part {
  id?: string
  type: string
  path: string
}

/** The parts that `path` refers to; for `''`, those of the package itself. */
async function relatedParts(archive: XmlArchive, path: string): Promise<Part[]> {
  const { dir, base } = posix.parse(path)
  const list = posix.join(dir, '_rels', `${base}.rels`)
  const parts: Part[] = []
  if (!archive.has(list)) return parts
  await archive.read(list, {
    open(tag, { Id: id, Type = '', Target = '' }) {
      if (tag === 'Relationship')
        parts.push({ id, type: posix.basename(Type), path: posix.resolve('/', dir, Target).slice(1) })
    },
  })
  return parts
}

async function hasValues(pages: AsyncIterable<SheetRow[]>): Promise<boolean> {
  for await (const rows of pages) if (rows.some(({ cells }) => !cells.every(isBlank))) return true
  return false
}

export async function openXlsx(
  file: ScratchFile,
  params: URLSearchParams,
  limits: FileLimits,
): Promise<Source> {
  const archive = await XmlArchive.open(file, limits.importUnzippedBytes)
  const book = (await relatedParts(archive, '')).find(({ type }) => type === 'officeDocument')?.path
  if (!book?.endsWith('.xml')) throw unreadable('This is not a CSV or XLSX file. Save it as one of those.')
  const parts = await relatedParts(archive, book)
  const sheets: { name: string; path: string; hidden: boolean }[] = []
  let from1904 = false
  await archive.read(book, {
    open(tag, attributes) {
      const { name = '', state = 'visible', date1904 } = attributes
      if (date1904 === '1' || date1904 === 'true') from1904 = true
      const id = Object.entries(attributes).find(([attribute]) => attribute.endsWith(':id'))?.[1]
      const part = tag === 'sheet' && parts.find((other) => other.id === id && other.type === 'worksheet')
      if (part && !sheets.some(({ path }) => path === part.path))
        sheets.push({ name, path: part.path, hidden: state !== 'visible' })
    },
  })
  const [strings, styles] = ['sharedStrings', 'styles'].map((kind) =>
    parts.find(({ type, path }) => type === kind && archive.has(path)),
  )
  const lookups = {
    strings: strings ? await readStrings(archive, strings.path) : [],
    styles: styles ? await readStyles(archive, styles.path) : [],
    from1904,
    limits,
  }
  const asked = params.get('sheet')
  const filled = []
  for (const sheet of sheets) {
    if (sheet.name === asked || (!sheet.hidden && (await hasValues(readSheet(archive, sheet.path, lookups)))))
      filled.push(sheet)
  }
  const names = filled.map(({ name }) => name)
  const chosen = asked ? filled.find(({ name }) => name === asked) : filled[0]
  if (!chosen && asked)
    throw badParameter('sheet', `The file has no sheet "${asked}". It has: ${names.join(', ')}.`)
  if (!chosen) throw unreadable('The file has no sheet with anything in it.')
  return {
    facts: { format: 'xlsx', sheet: chosen.name, sheets: names },
    rows: readSheet(archive, chosen.path, lookups),
  }
}
