import { isToMany, resolvePath, type ResolvedPath } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import { namedFilter } from '@/lib/model/wire/dashboard'
import { deletedFilter, operators, type Operator } from '@/lib/model/wire/rows'
import { isFilter, showsDeleted, type QueryChange } from '../query'
import { dayAfter, dayStartingAt, startOf } from './days'

/**
 * What a person asks of a field. `is` and `isNot` take any number of values, and so does `all`, on a to-many.
 * `between` includes both its ends. `on` and `days` are whole days of an instant.
 */
export type Test =
  | Exclude<Operator, 'eq' | 'ne' | 'in' | 'null'>
  | ('is' | 'isNot' | 'all' | 'between' | 'on' | 'days' | 'empty' | 'filled')

export type Parameter = [name: string, value: string]

export interface Rule {
  path: string
  resolved: ResolvedPath
  test: Test
  values: string[]
}

/** One chip. A named filter has no rule, nor has one that makes no sense. */
export interface Filter {
  parameters: Parameter[]
  rule?: Rule
}

export const endsAtMany = ({ field, relations }: ResolvedPath): boolean =>
  !field && relations.slice(-1).some(isToMany)

/** Through a to-many, each parameter may be met by another row, so two do not make a range. */
export const passesMany = ({ field, relations }: ResolvedPath): boolean =>
  (field ? relations : relations.slice(0, -1)).some(isToMany)

function filtersNamed(model: Model, entity: Entity, name: string, texts: string[]): Filter[] {
  const steps = name.split('.').slice(1)
  const operator = operators.find((known) => known === steps.at(-1))
  const path = steps.slice(0, -1).join('.')
  const resolved = name === namedFilter ? undefined : resolvePath(model, entity, path)
  const written = (given: string[]): Parameter[] => given.map((text) => [name, text])
  if (!operator || !resolved) return texts.map((text) => ({ parameters: written([text]) }))

  // The server takes a bare date for midnight in UTC.
  const meant = (text: string): string =>
    resolved.field?.type === 'instant' && /^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T00:00:00.000Z` : text
  const filter = (test: Test, given: string[], values = given): Filter => ({
    parameters: written(given),
    rule: { path, resolved, test, values: values.map(meant) },
  })
  if (operator === 'in') return [filter('is', texts, texts.length > 1 ? texts : texts.join().split(','))]
  if (operator === 'ne' && !passesMany(resolved)) return [filter('isNot', texts)]
  if (operator === 'eq' && endsAtMany(resolved) && texts.length > 1) return [filter('all', texts)]
  return texts.map((text) => {
    if (operator !== 'null')
      return filter(operator === 'eq' ? 'is' : operator === 'ne' ? 'isNot' : operator, [text])
    if (['true', '1', ''].includes(text)) return filter('empty', [text], [])
    return ['false', '0'].includes(text) ? filter('filled', [text], []) : { parameters: written([text]) }
  })
}

function rangeOf(low: Rule, high: Rule, knowsZone: boolean): Rule | undefined {
  if (low.test !== 'gte' || low.path !== high.path || passesMany(low.resolved)) return undefined
  if (high.test === 'lte') return { ...low, test: 'between', values: [...low.values, ...high.values] }
  if (high.test !== 'lt' || low.resolved.field?.type !== 'instant' || !knowsZone) return undefined
  const [first, end] = [...low.values, ...high.values].map(dayStartingAt)
  if (!first || !end || end <= first) return undefined
  const last = dayAfter(end, -1)
  return first === last
    ? { ...low, test: 'on', values: [first] }
    : { ...low, test: 'days', values: [first, last] }
}

/** The filters in a query. The server does not know the viewer's zone, and so not where their days begin. */
export function filtersOf(
  model: Model,
  entity: Entity,
  query: URLSearchParams,
  knowsZone: boolean,
): Filter[] {
  const names = [...new Set(query.keys())].filter(
    (name) => isFilter(name) && !(name === deletedFilter && showsDeleted(entity, query)),
  )
  const filters = names.flatMap((name) => filtersNamed(model, entity, name, query.getAll(name)))
  const joined = new Set<Filter>()
  const ranges = filters.map((low) => {
    for (const high of filters) {
      const rule = low.rule && high.rule && !joined.has(high) && rangeOf(low.rule, high.rule, knowsZone)
      if (!rule) continue
      joined.add(high)
      return { parameters: [...low.parameters, ...high.parameters], rule }
    }
    return low
  })
  return ranges.filter((filter) => !joined.has(filter))
}

export function parametersOf({ path, test, values, resolved: { field } }: Rule): Parameter[] {
  const at = (operator: Operator, text: string): Parameter => [`where.${path}.${operator}`, text]
  const [first = '', last = first] = values
  const distinct = [...new Set(values)]
  switch (test) {
    case 'is':
      // A lone `in` would be split at its commas.
      return distinct.map((text) => at(distinct.length > 1 ? 'in' : 'eq', text))
    case 'isNot':
    case 'all':
      return distinct.map((text) => at(test === 'all' ? 'eq' : 'ne', text))
    case 'between':
      return [at('gte', first), at('lte', last)]
    case 'on':
    case 'days':
      return [at('gte', startOf(first, field)), at('lt', startOf(dayAfter(last), field))]
    case 'empty':
    case 'filled':
      return [at('null', String(test === 'empty'))]
    default:
      return [at(test, first)]
  }
}

/** Takes some parameters out of a query and puts others in, and leaves those of other filters alone. */
export function swap(query: URLSearchParams, gone: Parameter[], added: Parameter[]): QueryChange {
  const textsOf = (parameters: Parameter[], wanted: string): string[] =>
    parameters.flatMap(([name, text]) => (name === wanted ? [text] : []))
  return Object.fromEntries(
    [...gone, ...added].map(([name]) => {
      // A path has one `in` at most: more values would widen it, where another filter should narrow.
      const kept = name.endsWith('.in')
        ? []
        : query.getAll(name).filter((text) => !textsOf(gone, name).includes(text))
      return [name, [...new Set([...kept, ...textsOf(added, name)])]]
    }),
  )
}
