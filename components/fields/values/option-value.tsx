import type { ReactNode } from 'react'
import { Badge } from '@/components/ui/badge'
import type { ValueViewProps } from './props'

export function OptionValue({ field, text }: ValueViewProps): ReactNode {
  const option = field.options?.find(({ value }) => String(value) === text)
  if (option) return <Badge>{option.label}</Badge>
  return (
    <Badge tone="warning" title="Not one of the choices">
      {text || 'empty'}
    </Badge>
  )
}
