import type { FieldInputProps } from '../props'

/** What an empty input stands for, when that is more than no value. */
export function placeholderFor({ field, value, isNew, compact }: FieldInputProps): string | undefined {
  if (isNew && (field.generated || field.automatic)) return compact ? 'Automatic' : 'Filled in on save'
  return value === '' && field.type === 'string' && !isNew ? 'Empty text' : undefined
}
