import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'

export function Checkbox({ className, ...props }: Omit<ComponentProps<'input'>, 'type'>): ReactNode {
  return <input type="checkbox" className={clsx('size-4 shrink-0 accent-accent', className)} {...props} />
}
