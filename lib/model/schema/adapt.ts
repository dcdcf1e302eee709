import type { Provider } from '@/lib/model/values/column'
import { blocksOf, nameOf, type Block, type Line } from './blocks'
import type { PreparedSchema, SchemaFile } from './prepare'

/** The SQL type of each `Unsupported` field that Prisma is told is a String, by `Model.field`. */
type DatabaseTypes = Record<string, string>

/** These have no text that gives the value back. */
const binaryTypes: Partial<Record<Provider, RegExp>> = {
  mysql: /^(vector|bit)\b|binary|blob/i,
  sqlite: /vector|blob/i,
}

const quoteMark = (provider: Provider): string => (provider === 'postgresql' ? '"' : '`')

/** Undoes `escapeNames`. */
export function storedName(provider: Provider, mapped: string): string {
  return mapped.replaceAll(quoteMark(provider).repeat(2), quoteMark(provider))
}

/** Prisma puts a name between quotes as it is, so it is given the name with its own quotes doubled. */
function escapeNames({ text, syntax }: Line, block: Block, provider: Provider): string {
  const naming =
    block.keyword === 'enum' ? /@@(?:map|schema)\s*\([^)]*/g : /@(?:map|schema)\s*\([^)]*|^schemas\s*=[^]*/g
  return [...syntax.matchAll(naming)].reduceRight((result, { 0: found, index }) => {
    const escaped = text
      .slice(index, index + found.length)
      .replace(/\\.|`/g, (piece) => (piece.endsWith(quoteMark(provider)) ? piece + piece : piece))
    return result.slice(0, index) + escaped + result.slice(index + found.length)
  }, text)
}

function unsupported(
  { text, syntax }: Line,
  provider: Provider,
): { type: string; length: number; replacement: string } | undefined {
  const match = /^(\S+\s+)Unsupported\s*\(\s*"(_*)"\s*\)(\[\])?/d.exec(syntax)
  if (!match) return undefined
  const [whole, lead = '', , list = ''] = match
  const type = text.slice(...(match.indices?.[2] ?? [])).replace(/\\(["\\])/g, '$1') + list
  if (binaryTypes[provider]?.test(type)) return undefined
  // An array has one text as a whole. A schema cannot say whether a list may be NULL.
  return { type, length: whole.length, replacement: `${lead}String${list && '?'}` }
}

function adaptBlock(block: Block, provider: Provider, types: DatabaseTypes): [Line, string][] {
  const found = new Map(block.lines.map((line) => [line, unsupported(line, provider)]))
  const names = block.lines.filter((line) => found.get(line)).map(nameOf)
  return block.lines.map((line) => {
    const text = escapeNames(line, block, provider)
    const field = found.get(line)
    if (field) {
      types[`${block.name}.${nameOf(line)}`] = field.type
      return [line, field.replacement + text.slice(field.length)]
    }
    // An index's method and operator class suit the real type, and Prisma would refuse them for a String.
    const isIndex = nameOf(line) === '@@index'
    const indexed = isIndex ? (line.syntax.match(/[\p{L}\d_]+/gu) ?? []) : []
    return [line, indexed.some((name) => names.includes(name)) ? text.replace(/[^\n]/g, '') : text]
  })
}

function adaptFile(source: string, provider: Provider, types: DatabaseTypes): string {
  return blocksOf(source)
    .flatMap((block) => adaptBlock(block, provider, types))
    .filter(([line, text]) => text !== line.text)
    .reduceRight(
      (result, [line, text]) =>
        result.slice(0, line.start) + text + result.slice(line.start + line.text.length),
      source,
    )
}

/** Rewrites the columns and names that Prisma's client could not otherwise reach. Lines keep their numbers. */
export function adaptSchema({ files, provider }: PreparedSchema): {
  files: SchemaFile[]
  databaseTypes: DatabaseTypes
} {
  const databaseTypes: DatabaseTypes = {}
  return {
    files: files.map(({ path, text }) => ({ path, text: adaptFile(text, provider, databaseTypes) })),
    databaseTypes,
  }
}
