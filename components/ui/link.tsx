'use client'

import { useTransition, type ComponentProps, type MouseEvent, type ReactNode } from 'react'
import { withBase } from '@/components/navigation/base-path'
import { useRouter } from '@/components/navigation/router'
import { ProgressBar } from './progress-bar'

interface Props extends ComponentProps<'a'> {
  href: string
  /** False keeps the window's scroll position. */
  scroll?: boolean
}

/** Whether the browser would open the link in this tab. */
export function staysInTab(event: MouseEvent<HTMLAnchorElement>): boolean {
  const { button, metaKey, ctrlKey, shiftKey, altKey, currentTarget: link } = event
  return !(button || metaKey || ctrlKey || shiftKey || altKey || link.target || link.hasAttribute('download'))
}

/**
 * Next's own link is made for prefetching, and pays for that on each of the hundreds in a table. A prefetched
 * record would be stale when opened.
 */
export function Link({ children, onClick, scroll, ...props }: Props): ReactNode {
  const router = useRouter()
  const [pending, startNavigation] = useTransition()

  function follow(event: MouseEvent<HTMLAnchorElement>): void {
    onClick?.(event)
    if (event.defaultPrevented || !staysInTab(event)) return
    event.preventDefault()
    startNavigation(() => router.push(props.href, { scroll }))
  }

  return (
    <a {...props} href={withBase(props.href)} onClick={follow}>
      {children}
      {pending && <ProgressBar />}
    </a>
  )
}
