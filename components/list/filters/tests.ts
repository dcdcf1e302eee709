import type { ResolvedPath } from '@/lib/model/entities/lookup'
import type { Field } from '@/lib/model/entities/types'
import { operatorsFor } from '@/lib/model/values/traits'
import { endsAtMany, passesMany, type Test } from './filter'

const ranges: Test[] = ['between', 'on', 'days']

function comparisons(field: Field): Test[] {
  if (!operatorsFor(field).includes('eq') || field.type === 'bytes') return []
  if (field.options || field.type === 'boolean') return ['is', 'isNot']
  if (field.type === 'string') return ['contains', 'startsWith', 'is', 'isNot']
  if (field.type === 'instant') return ['on', 'days', 'gte', 'lt', 'gt', 'lte', 'between', 'is', 'isNot']
  return ['is', 'isNot', 'gte', 'gt', 'lte', 'lt', 'between']
}

/** What can be asked of a path, with the likeliest first. */
export function testsFor(resolved: ResolvedPath): Test[] {
  const { field, relations } = resolved
  if (endsAtMany(resolved)) return ['is', 'all', 'isNot', 'filled', 'empty']
  const last = relations.at(-1)
  const optional = field
    ? field.nullable || field.list
    : !(last?.kind === 'belongsTo' && last.required && !last.when)
  const compared: Test[] = field ? comparisons(field) : ['is', 'isNot']
  const tests: Test[] = optional ? [...compared, 'empty', 'filled'] : compared
  return passesMany(resolved) ? tests.filter((test) => !ranges.includes(test)) : tests
}

/** How many values a test takes. */
export function arityOf(test: Test): 0 | 1 | 2 | 'any' {
  if (test === 'empty' || test === 'filled') return 0
  if (test === 'between' || test === 'days') return 2
  return test === 'is' || test === 'isNot' || test === 'all' ? 'any' : 1
}

/** The field as something to compare with: free of the rules for new values, which stored ones may break. */
export function operandField(field: Field, test: Test): Field {
  const { name, dbName, label, type, bounds, storedZone } = field
  const whole = type === 'int' || type === 'bigint'
  const partial = test === 'contains' || test === 'startsWith'
  return {
    name,
    dbName,
    label,
    type: test === 'on' || test === 'days' ? 'date' : type,
    bounds: whole ? { min: bounds.min, max: bounds.max } : partial ? {} : { format: bounds.format },
    storedZone,
    required: true,
  }
}
