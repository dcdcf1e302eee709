import { clsx } from 'clsx'
import { ChevronDown } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { inputStyles } from './input-styles'

/** The browser's own select, dressed as an input. `className` places the box around it. */
export function Select({ className, ...props }: ComponentProps<'select'>): ReactNode {
  return (
    <div className={clsx('relative min-w-0', className)}>
      <select className={clsx(inputStyles(), 'block appearance-none truncate pr-7!')} {...props} />
      <ChevronDown className="pointer-events-none absolute top-2 right-2 text-faint" />
    </div>
  )
}
