import type { ReactNode } from 'react'
import { useInBrowser } from '@/components/fields/use-in-browser'

/** In the viewer's zone, which the server does not know. */
export function Moment({ at }: { at: string }): ReactNode {
  const date = new Date(at)
  if (!useInBrowser())
    return (
      <time dateTime={at} className="invisible">
        0 Jan 0000, 00:00
      </time>
    )
  return (
    <time dateTime={at} title={date.toLocaleString('en-GB', { dateStyle: 'full', timeStyle: 'long' })}>
      {date.toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })}
    </time>
  )
}
