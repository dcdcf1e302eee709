import { open } from 'node:fs/promises'
import { fileTypeFromBuffer, fileTypeFromFile, supportedMimeTypes, supportedExtensions } from 'file-type'
import mime from 'mime'
import { endingOf } from './names'

export interface Kind {
  /** The names that its media type goes by, the best first. */
  types: [string, ...string[]]
  /** The ending that suits the content. */
  ending: string
}

const unknown = 'application/octet-stream'
/** Formats that others are built on, so that the content alone cannot tell which of those it is. */
const containers: Record<string, RegExp> = { cfb: /^(doc|xls|ppt|msg|msi)$/, mp4: /^(m4a|m4v)$/ }

const headBytes = 4096

async function headOf(file: string | Buffer): Promise<Buffer> {
  if (typeof file !== 'string') return file.subarray(0, headBytes)
  const handle = await open(file)
  const { buffer, bytesRead } = await handle
    .read(Buffer.alloc(headBytes), 0, headBytes)
    .finally(() => handle.close())
  return buffer.subarray(0, bytesRead)
}

function isText(head: Buffer): boolean {
  const utf16 = /^(fffe|feff)/.test(head.toString('hex', 0, 2))
  return utf16 || head.every((byte) => byte >= 32 || (byte >= 9 && byte <= 13) || byte === 27)
}

/** What a file, given as its path or its bytes, is by its content. Its name counts only for formats that have no signature. */
export async function kindOf(file: string | Buffer, name: string): Promise<Kind> {
  const ending = endingOf(name)
  const named = mime.getType(ending) ?? unknown
  const byName: Kind = { types: [named], ending }
  const signed = supportedMimeTypes.has(named) || supportedExtensions.has(ending)
  const textual = /^text\/|[/+](json|xml|rtf|yaml|sql)$/.test(named)
  // A CSV file that begins with "BMW" would otherwise be a bitmap.
  if (textual && isText(await headOf(file))) return byName
  const found = await (typeof file === 'string' ? fileTypeFromFile(file) : fileTypeFromBuffer(file)).catch(
    () => undefined,
  )
  if (!found)
    return signed || textual || named.startsWith('image/') ? { types: [unknown], ending: '' } : byName
  if (containers[found.ext]?.test(ending)) return byName
  const types: Kind['types'] = [found.mime, mime.getType(found.ext) ?? found.mime]
  return { types, ending: types.includes(named) ? ending : found.ext }
}

export const canHoldScript = (type: string): boolean => /svg|html|xml/.test(type)

export function isAllowed({ types, ending }: Kind, allowed: string[]): boolean {
  return allowed.some((wanted) => {
    if (wanted.startsWith('.')) {
      const type = mime.getType(wanted)
      return wanted === `.${ending}` || (!!type && type !== unknown && types.includes(type))
    }
    if (!wanted.endsWith('/*')) return types.includes(wanted)
    // Another program may serve the files, so those with script have to be asked for by name.
    return types.some((type) => type.startsWith(wanted.slice(0, -1)) && !canHoldScript(type))
  })
}

/** Formats that every browser draws, and that hold no script. */
export const isShownInline = ({ types: [type] }: Kind): boolean =>
  /^image\/(png|apng|jpeg|gif|webp|avif|bmp)$/.test(type)
