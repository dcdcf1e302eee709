import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Badge } from '@/components/ui/badge'
import type { ValueViewProps } from './props'

export function OptionValue({ field, text }: ValueViewProps): ReactNode {
  const option = field.options?.find(({ value }) => String(value) === text)
  if (option) return <Badge colour={option.colour}>{option.label}</Badge>
  // Amber alone could be a status.
  return (
    <Badge tone="warning" title="Not one of the choices">
      <TriangleAlert />
      {text || 'empty'}
    </Badge>
  )
}
