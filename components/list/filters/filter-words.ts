import { clockReading, localText } from '@/components/fields/local-time'
import type { ResolvedPath } from '@/lib/model/entities/lookup'
import type { Field } from '@/lib/model/entities/types'
import { endsAtMany, type Test } from './filter'

const verbs: Record<Test, string> = {
  is: 'is',
  isNot: 'is not',
  all: 'include all of',
  lt: 'is less than',
  lte: 'is at most',
  gt: 'is more than',
  gte: 'is at least',
  between: 'is between',
  on: 'is on',
  days: 'is between the days',
  contains: 'contains',
  startsWith: 'starts with',
  empty: 'is empty',
  filled: 'is not empty',
}
type Verbs = Partial<typeof verbs>
const timeVerbs: Verbs = { lt: 'is before', lte: 'is up to', gt: 'is after', gte: 'is from' }
const manyVerbs: Verbs = { is: 'include', isNot: 'do not include', empty: 'has none', filled: 'has any' }

const isTimely = (field?: Field): boolean => ['instant', 'date', 'time'].includes(field?.type ?? '')

export function verbOf(resolved: ResolvedPath, test: Test, values = 1): string {
  const special = endsAtMany(resolved) ? manyVerbs : isTimely(resolved.field) ? timeVerbs : verbs
  const verb = special[test] ?? verbs[test]
  return test === 'is' && values > 1 ? `${verb} one of` : verb
}

export function valueWords(field: Field, text: string, knowsZone: boolean): string {
  if (field.type === 'boolean' && (text === 'true' || text === 'false')) return text === 'true' ? 'Yes' : 'No'
  if (field.type === 'instant' && knowsZone) return clockReading(localText(text))
  return field.options?.find((option) => String(option.value) === text)?.label ?? (text || '“”')
}
