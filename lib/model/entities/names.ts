import { split } from 'change-case'
import pluralize from 'pluralize'
import type { SchemaRelation } from '@/lib/model/schema/types'
import { spellings, unsplittable } from './spellings'

const writtenWords = (name: string): string[] =>
  split(name.replace(unsplittable, (word) => ` ${word.toLowerCase()} `))

export const wordsOf = (name: string): string[] => writtenWords(name).map((word) => word.toLowerCase())

/** A name without its case and separators, so that `unit_price` and `UnitPrice` compare equal. */
export const plainName = (name: string): string => wordsOf(name).join('')

/** Capitals are meant where the rest of the name has none, or where they spell no word. */
function spelt(word: string, name: string): string {
  const lower = word.toLowerCase()
  const isMeant = /^[A-Z]{2,5}\d*$/.test(word) && /[a-z]/.test(name)
  const isNoWord = /^[B-DF-HJ-NP-TV-XZ]{2,5}\d*$/.test(word) && !/^(mrs?|ms|dr|st)$/.test(lower)
  return spellings.get(lower) ?? (isMeant || isNoWord ? word : lower)
}

function sentence(words: string[], name = ''): string {
  const text = words.map((word) => spelt(word, name)).join(' ')
  return text.replace(/^\p{Ll}(?!\p{Lu})/u, (letter) => letter.toUpperCase())
}

export const humanise = (name: string): string => sentence(writtenWords(name), name) || name

/** As `humanise`, where `PG_13` and `SHA_256` are codes. */
export const optionLabel = (value: string): string => humanise(value).replace(/^([A-Z]{2,}) (\d+)$/, '$1-$2')

/** For use in the middle of a sentence; acronyms keep their capitals. */
export const lowerFirst = (text: string): string =>
  text.replace(/^\p{Lu}(?!\p{Ll}*\p{Lu})/u, (c) => c.toLowerCase())

export function singularOf(name: string): string {
  const title = humanise(name)
  if (/[A-Z]{2}s$/.test(title)) return title.slice(0, -1)
  return title.endsWith('s') ? pluralize.singular(title) : title
}

export function pluralOf(title: string): string {
  // In "Job archived", the noun is not the last word.
  const [, noun, participle] = /^(.+)( [a-z]{2,}[a-df-z]ed)$/.exec(title) ?? []
  if (noun && !/bed$|shed$/.test(title)) return pluralOf(noun) + participle
  const isAcronym = /\b[A-Z]+[A-RT-Z]$/.test(title) && spellings.has(wordsOf(title).at(-1) ?? '')
  return isAcronym ? `${title}s` : pluralize.plural(title)
}

/** Whether `child` is `parent` and then more, as `InvoiceLine` and `Order_Details` are. */
export function namedAfter(child: string, parent: string): boolean {
  const prefix = wordsOf(singularOf(parent))
  const words = wordsOf(child)
  return (
    words.length > prefix.length &&
    prefix.every((word, at) => word === words[at] || pluralize.plural(word) === words[at])
  )
}

/** Whether introspection made the name up, from the table at the other end. */
function isIntrospected({ name, target }: SchemaRelation): boolean {
  return (
    name === target ||
    name.startsWith(`other_${target}`) ||
    (name.startsWith(`${target}_`) && name.slice(target.length).includes('To'))
  )
}

function foreignKeyTitle(fields: string[]): string {
  const words = wordsOf(fields.at(-1) ?? '')
  if (['id', 'uuid', 'fk', 'key', 'code'].includes(words.at(-1) ?? '')) words.pop()
  if (words[0] === 'id' || words[0] === 'fk') words.shift()
  return sentence(words)
}

/** `foreignKey` is the relation's own, or that of its other end. */
export function relationLabel(relation: SchemaRelation, foreignKey: string[]): string {
  if (!isIntrospected(relation)) return humanise(relation.name)
  const target = singularOf(relation.target)
  const role = foreignKeyTitle(foreignKey)
  if (relation.fields.length > 0) return (relation.fields.length === 1 && role) || target
  const title = relation.list ? pluralOf(target) : target
  return relation.name === relation.target || !role ? title : `${title} (${lowerFirst(role)})`
}
