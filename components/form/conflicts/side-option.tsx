import { clsx } from 'clsx'
import type { ReactNode } from 'react'

interface Props {
  /** Shared by the two options of one choice. */
  name: string
  title: string
  checked: boolean
  disabled?: boolean
  onChoose: () => void
  children: ReactNode
}

export function SideOption({ name, title, checked, disabled, onChoose, children }: Props): ReactNode {
  return (
    <label
      className={clsx(
        'flex min-w-0 items-start gap-2 rounded-md border px-2.5 py-2',
        checked ? 'border-accent bg-accent-soft' : 'border-line-strong',
        disabled ? 'text-muted' : !checked && 'hover:bg-hover',
      )}
    >
      <input
        type="radio"
        name={name}
        checked={checked}
        disabled={disabled}
        className="mt-0.5 size-3.5 shrink-0 accent-accent"
        onChange={onChoose}
      />
      <span className="min-w-0 flex-1">
        <span className="block text-xs font-medium text-muted">{title}</span>{' '}
        <span className="block max-h-48 overflow-y-auto wrap-anywhere whitespace-pre-wrap">{children}</span>
      </span>
    </label>
  )
}
