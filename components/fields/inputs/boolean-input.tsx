import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { Checkbox } from '@/components/ui/checkbox'
import { controlAttributes } from '../control-attributes'
import type { FieldInputProps } from '../props'
import { useEarlyEdit } from '../use-early-edit'
import { OptionInput } from './option-input'
import { Select } from './select'

const answers = [
  { value: true, label: 'Yes' },
  { value: false, label: 'No' },
]

export function BooleanInput(props: FieldInputProps): ReactNode {
  const { field, value, compact, onChange } = props
  const box = useEarlyEdit<HTMLInputElement>(
    ({ checked }) => checked === (value === true) || onChange(checked),
  )
  // A box is ticked or not, and the database may hold something else, such as 2.
  const isOther = [value, props.original].some((each) => ['string', 'number'].includes(typeof each))
  if (isOther) return <OptionInput {...props} options={answers} />
  if (field.nullable || (props.isNew && field.generated)) return <Select {...props} options={answers} />
  return (
    <div className={clsx('flex h-8 items-center', compact && 'px-2')}>
      <Checkbox
        {...controlAttributes(props)}
        ref={box}
        checked={value === true}
        onChange={({ target }) => onChange(target.checked)}
        className="aria-invalid:outline-2 aria-invalid:outline-danger"
      />
    </div>
  )
}
