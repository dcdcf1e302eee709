import iconv from 'iconv-lite'
import { badParameter } from '@/lib/records/read/parameters'
import type { ScratchFile } from './scratch-file'
import { unreadable } from './source'

const marks: [encoding: string, start: string][] = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-8', 'efbbbf'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
]

const advice = 'Save it as UTF-8, or name its encoding, as in encoding=windows-1250.'

/** The file's text. Bytes that the encoding does not have are refused, never replaced. */
export async function* decode(file: ScratchFile, encoding: string): AsyncGenerator<string> {
  const fault = (): Error =>
    unreadable(`The file is not valid ${encoding.toUpperCase()}. ${advice}`, 'encoding')
  // Node's own decoder tells of bad bytes, but reads Windows-1252 as Latin-1.
  const strict = /^utf-(8|16[lb]e)$/.test(encoding) ? new TextDecoder(encoding, { fatal: true }) : undefined
  const legacy = iconv.getDecoder(iconv.encodingExists(encoding) ? encoding : 'utf8')
  const step = (chunk?: Buffer): string => {
    try {
      if (strict) return strict.decode(chunk, { stream: !!chunk })
    } catch {
      throw fault()
    }
    const text = (chunk ? legacy.write(chunk) : legacy.end()) ?? ''
    if (text.includes('\ufffd')) throw fault()
    return text
  }
  for await (const chunk of file.chunks()) yield step(chunk)
  yield step()
}

/** Delimiters, digits and line ends leave a zero in every other byte. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = (side: number): number => head.filter((byte, at) => byte === 0 && at % 2 === side).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (Math.abs(even - odd) < Math.max(2, head.length / 8)) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

async function isUtf8(file: ScratchFile): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  try {
    for await (const chunk of file.chunks()) decoder.decode(chunk, { stream: true })
    decoder.decode()
    return true
  } catch {
    return false
  }
}

async function firstLineNotUtf8(file: ScratchFile): Promise<number> {
  const decoder = new TextDecoder()
  let line = 1
  for await (const chunk of file.chunks()) {
    const [sound = '', ...rest] = decoder.decode(chunk, { stream: true }).split('\ufffd', 2)
    line += sound.split('\n').length - 1
    if (rest.length > 0) break
  }
  return line
}

/** Read as Windows-1252, other encodings give what Western text does not have. */
const foreignSigns = [
  /[\xc0-\xff]{5}|[\x81\x8d\x8f\x90\x9d]/,
  // Some of it is UTF-8.
  /[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]/,
  // A sign where a letter belongs, as the Central European, DOS and Macintosh code pages leave.
  /[a-z][\x82-\x84\x86-\x89\x8b\x8e\x9b\x9f\xa1-\xa6\xb3\xb9\xbe\xbf][a-z]/,
]

async function isWestern(file: ScratchFile): Promise<boolean> {
  for await (const chunk of file.chunks()) {
    const text = chunk.toString('latin1')
    if (foreignSigns.some((signs) => signs.test(text))) return false
  }
  return true
}

export async function encodingOf(file: ScratchFile, given: string | null): Promise<string> {
  const head = await file.read(0, 512)
  const marked = marks.find(([, start]) => head.toString('hex', 0, 4).startsWith(start))?.[0]
  if (given && (/base64|hex/i.test(given) || !iconv.encodingExists(given)))
    throw badParameter('encoding', `"${given}" is no encoding that Inlay knows.`)
  const known = marked ?? given?.toLowerCase() ?? unmarkedUtf16(head)
  if (known) return known
  if (head.filter((byte) => byte < 9).length > 2) throw unreadable('This is not a CSV or XLSX file.')
  if (await isUtf8(file)) return 'utf-8'
  if (await isWestern(file)) return 'windows-1252'
  throw unreadable(
    `Line ${await firstLineNotUtf8(file)} is not in UTF-8, and the file does not look like Windows-1252. ${advice}`,
    'encoding',
  )
}
