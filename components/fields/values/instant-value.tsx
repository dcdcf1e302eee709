'use client'

import type { ReactNode } from 'react'
import { localText, shortZoneName, zoneName } from '../local-time'
import { useInBrowser } from '../use-in-browser'
import type { ValueViewProps } from './props'

export function InstantValue({ text }: ValueViewProps): ReactNode {
  // Holds the place, since a time in the server's zone would be misread.
  if (!useInBrowser()) return <span className="invisible tabular-nums">0000-00-00 00:00 UTC</span>
  const local = localText(text)
  if (local === text) return text
  return (
    <time dateTime={text} title={`${local} (${zoneName()})`} className="tabular-nums">
      {local.slice(0, 16)} <span className="text-xs text-faint">{shortZoneName(text)}</span>
    </time>
  )
}
