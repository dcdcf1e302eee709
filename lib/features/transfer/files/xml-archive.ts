import { Readable } from 'node:stream'
import { promisify } from 'node:util'
import { getHeapStatistics } from 'node:v8'
import { crc32 } from 'node:zlib'
import { SaxesParser } from 'saxes'
import { fromRandomAccessReader, RandomAccessReader, type Entry, type ZipFile } from 'yauzl'
import { Refusal, refusal } from '@/lib/model/wire/refusal'
import type { ScratchFile } from './scratch-file'
import { tooLargeUnzipped, unreadable } from './source'

export type Attributes = Record<string, string | undefined>

/** Tags come by their names without a namespace prefix. */
export interface XmlListener {
  open?(tag: string, attributes: Attributes): void
  text?(text: string): void
  close?(tag: string): void
}

const mostParts = 10_000
/** The parser holds text until its tag ends, and every tag that is open. */
const longestText = 16 * 1024 * 1024
const deepest = 100
/** What is kept of a part takes up to a few times its size. */
const largestKept = getHeapStatistics().heap_size_limit / 8

export const damaged = (): Refusal => unreadable('This XLSX file is damaged or incomplete. Save it again.')

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

class ScratchReader extends RandomAccessReader {
  constructor(private readonly file: ScratchFile) {
    super()
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.file.chunks(start, end), { objectMode: false })
  }
}

function listEntries(file: ScratchFile): Promise<{ zip: ZipFile; entries: Entry[] }> {
  return new Promise((resolve, reject) => {
    fromRandomAccessReader(
      new ScratchReader(file),
      file.size,
      { autoClose: false, lazyEntries: true },
      (error, zip) => {
        if (error || zip.entryCount > mostParts) return reject(damaged())
        const entries: Entry[] = []
        zip.on('entry', (entry: Entry) => entries.push(entry) && zip.readEntry())
        zip.on('error', () => reject(damaged()))
        zip.on('end', () => resolve({ zip, entries }))
        zip.readEntry()
      },
    )
  })
}

/** A zip file of XML parts, as a workbook is. */
export class XmlArchive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
  ) {}

  /** The sizes that parts declare can be trusted: reading one fails as soon as it exceeds its own. */
  static async open(file: ScratchFile, mostBytes: number): Promise<XmlArchive> {
    const { zip, entries } = await listEntries(file)
    if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > mostBytes)
      throw tooLargeUnzipped(mostBytes)
    return new XmlArchive(zip, new Map(entries.map((entry) => [entry.fileName.toLowerCase(), entry])))
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase())
  }

  /** Pauses after each piece of the part. */
  async *walk(path: string, listener: XmlListener): AsyncGenerator<void> {
    const entry = this.entries.get(path.toLowerCase())
    if (!entry) throw damaged()
    const parser = new SaxesParser({ position: false, xmlns: false })
    let [untagged, depth, checksum] = [0, 0, 0]
    parser.on('opentag', ({ name, attributes }) => {
      untagged = 0
      if (++depth > deepest) throw damaged()
      listener.open?.(localName(name), attributes)
    })
    parser.on('closetag', ({ name }) => {
      depth--
      listener.close?.(localName(name))
    })
    for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => listener.text?.(text))
    const decoder = new TextDecoder('utf-8', { fatal: true })
    try {
      const chunks: AsyncIterable<Buffer> = await promisify<Entry, Readable>(
        this.zip.openReadStream.bind(this.zip),
      )(entry)
      for await (const chunk of chunks) {
        if ((untagged += chunk.length) > longestText) throw damaged()
        checksum = crc32(chunk, checksum)
        parser.write(decoder.decode(chunk, { stream: true }))
        yield
      }
      parser.close()
    } catch (error) {
      throw error instanceof Refusal ? error : damaged()
    }
    if (checksum !== entry.crc32) throw damaged()
  }

  /** For a part whose content is kept in memory, as the shared texts are. */
  async read(path: string, listener: XmlListener): Promise<void> {
    if ((this.entries.get(path.toLowerCase())?.uncompressedSize ?? 0) > largestKept)
      throw refusal(
        413,
        'limit',
        "This workbook holds too much text for the server's memory. Save it as CSV.",
      )
    const pieces = this.walk(path, listener)
    while (!(await pieces.next()).done);
  }
}
