import { clsx } from 'clsx'
import { ChevronDown } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { inputStyles } from '@/components/ui/input-styles'

interface Props extends Omit<ComponentProps<'select'>, 'onChange' | 'value'> {
  /** While it is unset, the choice has yet to be made. */
  value: string | undefined
  options: { value: string; label: string }[]
  onChange: (value: string) => void
}

const unset = '?'

export function Choice({ value, options, onChange, className, ...props }: Props): ReactNode {
  const known = value === undefined || options.some((option) => option.value === value)
  return (
    <div className={clsx('relative min-w-0', className)}>
      <select
        {...props}
        value={value ?? unset}
        onChange={({ target }) => onChange(target.value)}
        className={clsx(inputStyles(), 'block appearance-none truncate pr-7!')}
      >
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
      </select>
      <ChevronDown className="pointer-events-none absolute top-2 right-2 text-faint" />
    </div>
  )
}
