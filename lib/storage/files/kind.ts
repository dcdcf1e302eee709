import { open } from 'node:fs/promises'
import { fileTypeFromFile, supportedMimeTypes, supportedExtensions } from 'file-type'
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

async function isText(file: string): Promise<boolean> {
  const handle = await open(file)
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(4096), 0, 4096).finally(() => handle.close())
  const head = buffer.subarray(0, bytesRead)
  const utf16 = /^(fffe|feff)/.test(head.toString('hex', 0, 2))
  return utf16 || head.every((byte) => byte >= 32 || (byte >= 9 && byte <= 13) || byte === 27)
}

/** What a file is by its content. Its name counts only for formats that have no signature. */
export async function kindOf(file: string, name: string): Promise<Kind> {
  const ending = endingOf(name)
  const named = mime.getType(ending) ?? unknown
  const byName: Kind = { types: [named], ending }
  const signed = supportedMimeTypes.has(named) || supportedExtensions.has(ending)
  const textual = /^text\/|[/+](json|xml|rtf|yaml|sql)$/.test(named)
  // A CSV file that begins with "BMW" would otherwise be a bitmap.
  if (textual && (await isText(file))) return byName
  const found = await fileTypeFromFile(file).catch(() => undefined)
  if (!found)
    return signed || textual || named.startsWith('image/') ? { types: [unknown], ending: '' } : byName
  if (containers[found.ext]?.test(ending)) return byName
  const types: Kind['types'] = [found.mime, mime.getType(found.ext) ?? found.mime]
  return { types, ending: types.includes(named) ? ending : found.ext }
}

export function isAllowed({ types, ending }: Kind, allowed: string[]): boolean {
  return allowed.some((wanted) => {
    if (wanted.startsWith('.')) {
      const type = mime.getType(wanted)
      return wanted === `.${ending}` || (!!type && type !== unknown && types.includes(type))
    }
    if (!wanted.endsWith('/*')) return types.includes(wanted)
    // These can hold script, and another program may serve the folder: they have to be asked for by name.
    return types.some((type) => type.startsWith(wanted.slice(0, -1)) && !/svg|html|xml/.test(type))
  })
}

/** Formats that every browser draws, and that hold no script. */
export const isShownInline = ({ types: [type] }: Kind): boolean =>
  /^image\/(png|apng|jpeg|gif|webp|avif|bmp)$/.test(type)
