import { clsx } from 'clsx'
import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'

export function Spinner({ label, className }: { label?: string; className?: string }): ReactNode {
  const naming = label ? { role: 'img', 'aria-label': label } : {}
  return <LoaderCircle className={clsx('animate-spin', className)} {...naming} />
}
