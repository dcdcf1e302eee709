import { History } from 'lucide-react'
import type { ReactNode } from 'react'
import { Dialog } from '@/components/ui/dialog'
import { EmptyState } from '@/components/ui/empty-state'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import type { RowLink } from '@/lib/model/wire/rows'
import { EntryList } from './entry-list'

interface Props {
  entity: Entity
  row: RowLink
  onClose: () => void
}

export function HistoryDialog({ entity, row: { key, address, label }, onClose }: Props): ReactNode {
  return (
    <Dialog open size="lg" title={`History of ${inSentence(entity.title)} “${label}”`} onOpenChange={onClose}>
      <EntryList
        filter={{ entity: entity.name, key }}
        record={{ entity: entity.name, key, address }}
        empty={
          <EmptyState icon={<History />} title="No changes yet">
            Whatever is saved to this {inSentence(entity.title)} through Inlay will show here.
          </EmptyState>
        }
      />
    </Dialog>
  )
}
