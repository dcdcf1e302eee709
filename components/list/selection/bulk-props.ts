import type { Targets } from '@/components/actions/targets'
import type { Entity } from '@/lib/model/entities/types'

export interface BulkProps {
  entity: Entity
  targets: Targets
  onDone: () => void
  onClose: () => void
}
