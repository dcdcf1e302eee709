import { Lock } from 'lucide-react'
import { useId, type ReactNode } from 'react'
import { helpStyles } from '@/components/ui/input-styles'
import { needsValue } from '@/lib/model/entities/lookup'
import { controlAttributes } from '../control-attributes'
import { bareInputStyles, InputBox } from '../input-box'
import type { FieldInputProps } from '../props'
import { RevealAction } from './reveal-action'
import { TextAction } from './text-action'

/** No hash starts with "!", and no one could guess the rest if the app compares plain text. */
function unusablePassword(room = Infinity): string {
  const digits = [...crypto.getRandomValues(new Uint8Array(20))].map((byte) =>
    byte.toString(16).padStart(2, '0'),
  )
  return `!${digits.join('')}`.slice(0, room)
}

/** For a password that Inlay does not know how to hash. A new row that needs one can have one that never matches. */
export function LockedPassword(props: FieldInputProps): ReactNode {
  const { field, value, filled, isNew, compact, disabled, describedBy, onChange } = props
  const noteId = useId()
  const reason = 'Locked: what you typed would be stored unhashed.'
  const remedy = `To unlock it, give this field a “hash” in the config: 'bcrypt', 'argon2id', a function, or false.`
  const isOffered = isNew && needsValue(field) && !disabled
  return (
    <div className="min-w-0">
      <InputBox compact={compact} title={compact ? `${reason} ${remedy}` : undefined}>
        <Lock className="size-3.5 shrink-0 text-faint" />
        <input
          {...controlAttributes(props)}
          readOnly
          aria-describedby={[describedBy, noteId].filter(Boolean).join(' ')}
          value=""
          placeholder={value ? 'None: no password will match' : filled ? 'Set' : 'Not set'}
          className={`${bareInputStyles} text-ellipsis`}
        />
        {!!filled && <RevealAction {...props} />}
        {isOffered && !value && (
          <TextAction onClick={() => onChange(unusablePassword(field.bounds.maxLength))}>
            {compact ? 'None' : 'Create without one'}
          </TextAction>
        )}
      </InputBox>
      <p id={noteId} className={compact || disabled ? 'sr-only' : `${helpStyles} mt-1`}>
        {reason} {remedy}
      </p>
    </div>
  )
}
