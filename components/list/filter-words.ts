import { isToMany, resolvePath } from '@/lib/model/lookup'
import type { Entity, Field, Model } from '@/lib/model/types'
import { operators, type Operator } from '@/lib/wire/rows'
import { pathLabel } from './columns'

export interface FilterWords {
  subject: string
  verb: string
  values: string[]
  /** Set when the values are keys of this entity, reached by this path. */
  keysOf?: { entity: Entity; path: string }
}

type Verbs = Partial<Record<Operator, string>>

const verbs: Verbs = {
  eq: 'is',
  ne: 'is not',
  lt: 'is less than',
  lte: 'is at most',
  gt: 'is more than',
  gte: 'is at least',
  in: 'is one of',
  contains: 'contains',
  startsWith: 'starts with',
}
const timeVerbs: Verbs = { lt: 'is before', lte: 'is up to', gt: 'is after', gte: 'is from' }
const manyVerbs: Verbs = { eq: 'include', ne: 'do not include', in: 'include one of' }

function valueWords(field: Field, text: string): string {
  if (field.type === 'boolean' && (text === 'true' || text === 'false')) return text === 'true' ? 'Yes' : 'No'
  return field.options?.find((option) => String(option.value) === text)?.label ?? (text || '“”')
}

/** Puts a `where.{path}.{op}` parameter into words. One that makes no sense is shown as it was written. */
export function filterWords(model: Model, entity: Entity, name: string, values: string[]): FilterWords {
  const [, ...steps] = name.split('.')
  const operator = operators.find((known) => known === steps.at(-1))
  const path = steps.slice(0, -1).join('.')
  const resolved = resolvePath(model, entity, path)
  const asWritten = { subject: steps.join('.'), verb: '=', values }
  if (!operator || !resolved) return asWritten

  const { field, relations } = resolved
  const subject = pathLabel(resolved)
  const many = !field && relations.some(isToMany)
  if (operator === 'null') {
    const [text = ''] = values
    const empty = ['true', '1', ''].includes(text)
    if (!empty && !['false', '0'].includes(text)) return asWritten
    return { subject, verb: `${many ? 'are' : 'is'}${empty ? '' : ' not'}`, values: ['empty'] }
  }
  const timely = field && ['instant', 'date', 'time'].includes(field.type)
  const verb = (many ? manyVerbs : timely ? timeVerbs : verbs)[operator] ?? verbs[operator] ?? operator
  return field
    ? { subject, verb, values: values.map((text) => valueWords(field, text)) }
    : { subject, verb, values, keysOf: { entity: resolved.entity, path } }
}
