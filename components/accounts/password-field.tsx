import { clsx } from 'clsx'
import { Eye, EyeOff } from 'lucide-react'
import { useState, type ComponentProps, type ReactNode } from 'react'
import { IconButton } from '@/components/ui/icon-button'
import { inputStyles } from '@/components/ui/input-styles'
import { passwordLength } from '@/lib/model/wire/accounts'
import { Labelled, type Caption } from './labelled'

export const lengthHelp = `At least ${passwordLength.min} characters.`

export function PasswordField({
  label,
  help,
  error,
  ...input
}: Caption & ComponentProps<'input'>): ReactNode {
  const [shown, setShown] = useState(false)
  return (
    <Labelled label={label} help={help} error={error}>
      {(control) => (
        <div className="relative">
          <input
            {...control}
            {...input}
            type={shown ? 'text' : 'password'}
            spellCheck={false}
            autoCapitalize="none"
            className={clsx(inputStyles(), 'pr-9!')}
          />
          <IconButton
            label="Show what is typed"
            aria-pressed={shown}
            className="absolute top-0.5 right-0.5"
            onClick={() => setShown(!shown)}
          >
            {shown ? <EyeOff /> : <Eye />}
          </IconButton>
        </div>
      )}
    </Labelled>
  )
}
