import { clsx } from 'clsx'
import type { ReactNode } from 'react'

export function Avatar({ name, small }: { name: string; small?: boolean }): ReactNode {
  const [initial = ''] = name
  return (
    <span
      aria-hidden
      className={clsx(
        'flex shrink-0 items-center justify-center rounded-full bg-accent-soft font-semibold text-accent-ink uppercase select-none',
        small ? 'size-5 text-xs' : 'size-8',
      )}
    >
      {initial}
    </span>
  )
}
