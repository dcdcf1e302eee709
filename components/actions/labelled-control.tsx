import { clsx } from 'clsx'
import { useId, type ReactNode } from 'react'
import type { ControlProps } from '@/components/fields/props'
import { errorStyles, helpStyles, labelStyles } from '@/components/ui/input-styles'

interface Props {
  label: string
  required?: boolean
  help?: string
  error?: string
  /** Stands at the far end of the label's line. */
  action?: ReactNode
  children: (control: ControlProps) => ReactNode
}

export function LabelledControl({ label, required, help, error, action, children }: Props): ReactNode {
  const id = useId()
  const describedBy = [error && `${id}-error`, help && `${id}-help`].filter(Boolean).join(' ') || undefined
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <div className="flex items-center justify-between gap-2">
        <label htmlFor={id} className={labelStyles}>
          {label}
          {required && <span aria-hidden className="ml-0.5 text-danger-ink after:content-['*']" />}
        </label>
        {action}
      </div>
      {children({ id, invalid: !!error, describedBy })}
      {error && (
        <p id={`${id}-error`} role="alert" className={clsx(errorStyles, 'wrap-anywhere')}>
          {error}
        </p>
      )}
      {help && (
        <p id={`${id}-help`} className={clsx(helpStyles, 'whitespace-pre-line')}>
          {help}
        </p>
      )}
    </div>
  )
}
