import { Plus, X } from 'lucide-react'
import { useRef, useState, type ComponentType, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { IconButton } from '@/components/ui/icon-button'
import type { Field } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import type { Scalar } from '@/lib/model/wire/values'
import { controlAttributes } from '../control-attributes'
import type { FieldInputProps } from '../props'
import { itemOf } from '../view-name'

export interface ListProps extends FieldInputProps {
  /** Edits one item. It is passed in because its registry also holds this component. */
  Item: ComponentType<FieldInputProps>
}

function newItem({ type, options }: Field, items: Scalar[]): Scalar {
  if (!options) return type === 'boolean' ? false : ''
  return (options.find(({ value }) => !items.includes(value)) ?? options[0])?.value ?? ''
}

/** An input for each item, since order and repeats are part of the value, and an item may hold a comma. */
export function ListItems({ Item, ...props }: ListProps): ReactNode {
  const { field, value, invalid, disabled, onChange, onBlur } = props
  const items = [value ?? []].flat()
  const item = itemOf(field)
  const [added, setAdded] = useState<number>()
  const addButton = useRef<HTMLButtonElement>(null)
  const faults = items.map((each) => !!invalid && !checkValue(item, each).ok)

  function remove(at: number): void {
    addButton.current?.focus()
    onChange(items.toSpliced(at, 1))
  }

  return (
    <div role="group" aria-label={field.label} className="flex min-w-0 flex-col items-start gap-1.5">
      {items.map((each, at) => (
        <div key={at} className="grid w-full grid-cols-[minmax(0,1fr)_auto] items-center gap-1">
          <Item
            field={item}
            value={each}
            label={`${field.label} ${at + 1}`}
            invalid={faults[at]}
            disabled={disabled}
            autoFocus={at === added}
            onBlur={onBlur}
            // A list cannot hold NULL. An emptied item stays, for the rule to accept as text or to refuse.
            onChange={(next) => onChange(items.with(at, typeof next === 'object' ? '' : (next ?? '')))}
          />
          {!disabled && (
            <IconButton label={`Remove item ${at + 1}`} onClick={() => remove(at)}>
              <X />
            </IconButton>
          )}
        </div>
      ))}
      {field.nullable && items.length === 0 && (
        <p className="flex items-center gap-1 text-muted">
          {value ? 'Empty list' : 'Not set'}
          {!disabled && !field.required && (
            <Button variant="ghost" size="sm" onClick={() => onChange(value ? null : [])}>
              {value ? 'Unset' : 'Make an empty list'}
            </Button>
          )}
        </p>
      )}
      <Button
        {...controlAttributes({ ...props, label: `Add to ${field.label}`, onBlur: undefined })}
        ref={addButton}
        onClick={() => {
          setAdded(items.length)
          onChange([...items, newItem(field, items)])
        }}
      >
        <Plus />
        Add
      </Button>
    </div>
  )
}
