'use client'

import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { useLastClock } from '../clock-context'
import { onClock } from '../last-clock'
import { clockReading, localText, shortZoneName, zoneName } from '../local-time'
import { useInBrowser } from '../use-in-browser'
import type { ValueViewProps } from './props'

/** What the server sends. Its tables of zones may differ from the browser's, which has the last word. */
function EarlyInstant({ text }: { text: string }): ReactNode {
  const clock = useLastClock()
  const shown = clock ? onClock(clock, text) : undefined
  // With no clock it only holds the place, since a time in the server's zone would be misread.
  return (
    <span suppressHydrationWarning className={clsx('tabular-nums', !shown && 'invisible')}>
      <span suppressHydrationWarning>{`${shown?.time ?? '0000-00-00 00:00'} `}</span>
      <span suppressHydrationWarning className="text-xs text-faint">
        {shown?.zone ?? 'UTC'}
      </span>
    </span>
  )
}

export function InstantValue({ text }: ValueViewProps): ReactNode {
  const inBrowser = useInBrowser()
  if (!text.endsWith('Z')) return <span className="tabular-nums">{clockReading(text)}</span>
  if (!inBrowser) return <EarlyInstant text={text} />
  const local = localText(text)
  if (local === text) return text
  return (
    <time dateTime={text} title={`${local} (${zoneName()})`} className="tabular-nums">
      {local.slice(0, 16)} <span className="text-xs text-faint">{shortZoneName(text)}</span>
    </time>
  )
}
