import { clsx } from 'clsx'
import { ChevronDown } from 'lucide-react'
import type { ReactNode } from 'react'
import { inputStyles } from '@/components/ui/input-styles'
import type { Scalar } from '@/lib/model/wire/values'
import { controlAttributes } from '../control-attributes'
import type { FieldInputProps } from '../props'
import { useEarlyEdit } from '../use-early-edit'
import { placeholderFor } from './placeholder'

export interface SelectOption {
  value: Scalar
  label: string
}

/** An option's empty value means none, so a stored `''` needs another spelling. */
const encode = (value: Scalar | null): string => (value === '' ? '""' : String(value ?? ''))

export function Select({ options, ...props }: FieldInputProps & { options: SelectOption[] }): ReactNode {
  const { field, value = null, compact, onChange } = props
  const chosen = options.find((option) => value !== null && String(option.value) === String(value))
  const shown = encode(chosen?.value ?? null)
  const choose = (text: string): void =>
    onChange(options.find((option) => encode(option.value) === text)?.value ?? null)
  const select = useEarlyEdit<HTMLSelectElement>(
    (element) => element.value === shown || choose(element.value),
  )
  return (
    <div className="relative min-w-0">
      <select
        {...controlAttributes(props)}
        ref={select}
        value={shown}
        onChange={({ target }) => choose(target.value)}
        className={clsx(
          inputStyles({ compact }),
          'block appearance-none truncate pr-7!',
          !chosen && 'text-faint!',
        )}
      >
        {(!chosen || !field.required) && (
          <option value="">{placeholderFor(props) ?? (field.required ? 'Choose…' : 'Not set')}</option>
        )}
        {options.map((option) => (
          <option key={encode(option.value)} value={encode(option.value)} className="text-ink">
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown className="pointer-events-none absolute top-2 right-2 text-faint" />
    </div>
  )
}
