import type { FieldInputProps } from '../props'

/** What an empty input stands for, when that is more than no value. Otherwise the pattern to type, if any. */
export function placeholderFor(props: FieldInputProps, pattern?: string): string | undefined {
  const { field, value, isNew, compact, disabled } = props
  if (isNew && (field.generated || field.automatic)) return compact ? 'Automatic' : 'Filled in on save'
  if (value === '' && field.type === 'string' && !isNew) return 'Empty text'
  return disabled ? undefined : pattern
}
