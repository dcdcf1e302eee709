import { split } from 'change-case'
import pluralize from 'pluralize'
import type { SchemaRelation } from '@/lib/model/schema/types'

const acronyms = new Set([
  'id',
  'url',
  'uri',
  'api',
  'sku',
  'vat',
  'ip',
  'uuid',
  'html',
  'isbn',
  'iban',
  'pdf',
  'seo',
])

export const wordsOf = (name: string): string[] => split(name).map((word) => word.toLowerCase())

/** A name without its case and separators, so that `unit_price` and `UnitPrice` compare equal. */
export const plainName = (name: string): string => wordsOf(name).join('')

function sentence(words: string[]): string {
  const text = words.map((word) => (acronyms.has(word) ? word.toUpperCase() : word)).join(' ')
  return text.charAt(0).toUpperCase() + text.slice(1)
}

export const humanise = (name: string): string => sentence(wordsOf(name)) || name

/** For use in the middle of a sentence; acronyms keep their capitals. */
export const lowerFirst = (text: string): string => text.replace(/^\p{Lu}(?!\p{Lu})/u, (c) => c.toLowerCase())

export function singularOf(name: string): string {
  const title = humanise(name)
  return title.endsWith('s') ? pluralize.singular(title) : title
}

export const pluralOf = (title: string): string => pluralize.plural(title)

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
