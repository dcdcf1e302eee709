import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ValueViewProps } from './props'

export function BooleanValue({ text }: ValueViewProps): ReactNode {
  if (text !== 'true') return <span className="text-muted">No</span>
  return (
    <span className="text-success-ink">
      Yes
      <Check className="ml-1 inline align-text-bottom" />
    </span>
  )
}
