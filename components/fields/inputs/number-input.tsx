import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import type { FieldInputProps } from '../props'
import { TextLine } from './text-line'
import { useText } from './use-text'

/** Not `type="number"`, which goes through a float, hides what it cannot read and changes on scroll. */
export function NumberInput(props: FieldInputProps): ReactNode {
  const { type } = props.field
  return (
    <TextLine
      {...props}
      {...useText(props)}
      attributes={{ inputMode: type === 'int' || type === 'bigint' ? 'numeric' : 'decimal' }}
      className={clsx('tabular-nums', props.compact && 'text-right')}
    />
  )
}
