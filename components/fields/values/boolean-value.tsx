import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ValueViewProps } from './props'

export function BooleanValue({ text }: ValueViewProps): ReactNode {
  if (text === 'false') return <span className="text-muted">No</span>
  if (text !== 'true') return text
  return (
    <span className="text-success-ink">
      Yes
      <Check className="ml-1 inline align-text-bottom" />
    </span>
  )
}
