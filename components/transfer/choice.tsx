import type { ComponentProps, ReactNode } from 'react'
import { Select } from '@/components/ui/select'

interface Props extends Omit<ComponentProps<'select'>, 'onChange' | 'value'> {
  /** While it is unset, the choice has yet to be made. */
  value: string | undefined
  options: { value: string; label: string }[]
  onChange: (value: string) => void
}

const unset = '?'

export function Choice({ value, options, onChange, ...props }: Props): ReactNode {
  const known = value === undefined || options.some((option) => option.value === value)
  return (
    <Select {...props} value={value ?? unset} onChange={({ target }) => onChange(target.value)}>
      {value === undefined && (
        <option value={unset} disabled>
          Choose…
        </option>
      )}
      {(known ? options : [{ value, label: value }, ...options]).map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </Select>
  )
}
