import type { ReactNode } from 'react'
import { Notice } from '@/components/ui/notice'

/** What a write may do that cannot be counted beforehand, as through a trigger. */
export function WarningList({
  warnings = [],
  className,
}: {
  warnings?: string[]
  className?: string
}): ReactNode {
  if (!warnings.length) return null
  return (
    <Notice tone="warning" title="This may have other effects" className={className}>
      {[...new Set(warnings)].map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
    </Notice>
  )
}
