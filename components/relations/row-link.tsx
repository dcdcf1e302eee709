'use client'

import { useRouter } from 'next/navigation'
import { useTransition, type ComponentProps, type MouseEvent, type ReactNode } from 'react'
import { ProgressBar } from '@/components/ui/progress-bar'

/** A link for tables, which hold hundreds. Next's own sets up prefetching for each, even where that is off. */
export function RowLink({ href, children, ...props }: ComponentProps<'a'> & { href: string }): ReactNode {
  const router = useRouter()
  const [isPending, startTransition] = useTransition()
  const follow = (event: MouseEvent): void => {
    if (event.defaultPrevented || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return
    event.preventDefault()
    startTransition(() => router.push(href))
  }
  return (
    <a {...props} href={href} onClick={follow}>
      {children}
      {isPending && <ProgressBar />}
    </a>
  )
}
