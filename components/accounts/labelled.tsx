import { clsx } from 'clsx'
import { useId, type ComponentProps, type ReactNode } from 'react'
import { errorStyles, helpStyles, inputStyles, labelStyles } from '@/components/ui/input-styles'

export interface Caption {
  label: string
  help?: string
  error?: string
}

type ControlProps = Pick<ComponentProps<'input'>, 'id' | 'aria-invalid' | 'aria-describedby'>

export function Labelled({
  label,
  help,
  error,
  children,
}: Caption & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const id = useId()
  const note = error ?? help
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <label htmlFor={id} className={labelStyles}>
        {label}
      </label>
      {children({ id, 'aria-invalid': !!error || undefined, 'aria-describedby': note && `${id}-note` })}
      {note && (
        <p id={`${id}-note`} role={error && 'alert'} className={error ? errorStyles : helpStyles}>
          {note}
        </p>
      )}
    </div>
  )
}

export function TextField({ label, help, error, ...input }: Caption & ComponentProps<'input'>): ReactNode {
  return (
    <Labelled label={label} help={help} error={error}>
      {(control) => (
        <input
          {...control}
          {...input}
          className={clsx(inputStyles(), 'read-only:bg-panel read-only:text-muted')}
        />
      )}
    </Labelled>
  )
}
