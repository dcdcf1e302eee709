import type { ReactNode } from 'react'
import type { FieldInputProps } from '../props'
import { placeholderFor } from './placeholder'
import { TextAction } from './text-action'
import { TextLine } from './text-line'
import { useText } from './use-text'

/** Without these, a password manager would put the viewer's own password into the record. */
const unmanaged = {
  type: 'password',
  autoComplete: 'new-password',
  'data-1p-ignore': '',
  'data-bwignore': '',
  'data-lpignore': 'true',
  'data-form-type': 'other',
}

export function SecretInput(props: FieldInputProps): ReactNode {
  const { field, value, filled, isNew, disabled, onChange } = props
  const state = useText({ ...props, onChange: (next) => onChange(next ?? undefined) })
  const clearing = filled && value === null
  const stored = filled ? 'Set. Type to replace it' : 'Not set'
  return (
    <TextLine
      {...props}
      {...state}
      spellCheck={false}
      attributes={unmanaged}
      placeholder={clearing ? 'Cleared on save' : isNew ? placeholderFor(props) : stored}
      className="not-placeholder-shown:[-webkit-text-security:disc]"
    >
      {!!filled && !field.required && !disabled && (
        <TextAction onClick={() => onChange(clearing ? undefined : null)}>
          {clearing ? 'Keep' : 'Clear'}
        </TextAction>
      )}
    </TextLine>
  )
}
