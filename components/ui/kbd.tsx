import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'

export function Kbd({ className, ...props }: ComponentProps<'kbd'>): ReactNode {
  return (
    <kbd
      className={clsx(
        'inline-flex h-4.5 min-w-4.5 shrink-0 items-center justify-center rounded border border-current/25 px-1 font-sans text-[11px] font-normal whitespace-nowrap pointer-coarse:hidden',
        className,
      )}
      {...props}
    />
  )
}
