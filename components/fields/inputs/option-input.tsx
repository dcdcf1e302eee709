import type { ReactNode } from 'react'
import type { FieldInputProps } from '../props'
import { Select, type SelectOption } from './select'

/** A stored value that is not among the options is offered too, so that it shows and can be gone back to. */
export function OptionInput(props: FieldInputProps & { options?: SelectOption[] }): ReactNode {
  const options: SelectOption[] = [...(props.options ?? props.field.options ?? [])]
  for (const value of [props.original, props.value]) {
    if (value === undefined || typeof value === 'object') continue
    if (options.some((option) => String(option.value) === String(value))) continue
    options.push({ value, label: `${value === '' ? 'Empty text' : value} (not a choice)` })
  }
  return <Select {...props} options={options} />
}
