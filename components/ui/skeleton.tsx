import { clsx } from 'clsx'
import type { ReactNode } from 'react'

export function Skeleton({ className = 'h-4 w-24' }: { className?: string }): ReactNode {
  return <span aria-hidden className={clsx('block animate-pulse rounded bg-selected', className)} />
}
