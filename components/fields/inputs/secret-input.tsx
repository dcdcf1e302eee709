import type { ReactNode } from 'react'
import { isUnhashable } from '@/lib/model/entities/lookup'
import type { Field } from '@/lib/model/entities/types'
import type { FieldInputProps } from '../props'
import { BytesInput } from './bytes-input'
import { LockedPassword } from './locked-password'
import { placeholderFor } from './placeholder'
import { RevealAction } from './reveal-action'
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

function hintFor({ list, type }: Field): string | undefined {
  if (list) return type === 'json' ? 'a JSON array' : 'items with commas between'
  return type === 'json' ? 'JSON' : undefined
}

function TypedSecret(props: FieldInputProps): ReactNode {
  const { field, value, filled, isNew, disabled, onChange } = props
  const state = useText({ ...props, onChange: (next) => onChange(next ?? undefined) })
  const clearing = filled && value === null
  const hint = hintFor(field)
  const stored = filled ? `Set. Type ${hint ? `${hint} ` : ''}to replace it` : 'Not set'
  return (
    <TextLine
      {...props}
      {...state}
      spellCheck={false}
      attributes={unmanaged}
      placeholder={
        clearing ? 'Cleared on save' : isNew ? placeholderFor(props, hint && `Type ${hint}`) : stored
      }
      className="not-placeholder-shown:[-webkit-text-security:disc]"
    >
      {!!filled && <RevealAction {...props} />}
      {!!filled && !field.required && !disabled && (
        <TextAction onClick={() => onChange(clearing ? undefined : null)}>
          {clearing ? 'Keep' : 'Clear'}
        </TextAction>
      )}
    </TextLine>
  )
}

export function SecretInput(props: FieldInputProps): ReactNode {
  const { field, filled } = props
  if (isUnhashable(field)) return <LockedPassword {...props} />
  if (field.type !== 'bytes' || field.list) return <TypedSecret {...props} />
  return (
    <div className="grid min-w-0 grid-cols-[1fr_auto] items-center">
      <BytesInput {...props} href={undefined} />
      {!!filled && <RevealAction {...props} />}
    </div>
  )
}
