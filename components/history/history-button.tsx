import { History } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { onDemand } from '@/components/ui/on-demand'
import type { Entity } from '@/lib/model/entities/types'
import type { RowLink } from '@/lib/model/wire/rows'

const HistoryDialog = onDemand(async () => (await import('./history-dialog')).HistoryDialog)

export function HistoryButton({ entity, row }: { entity: Entity; row: RowLink }): ReactNode {
  const [open, setOpen] = useState(false)
  if (entity.view) return null
  return (
    <>
      <Button variant="ghost" onPointerEnter={HistoryDialog.preload} onClick={() => setOpen(true)}>
        <History />
        <span className="max-sm:sr-only">History</span>
      </Button>
      {open && <HistoryDialog entity={entity} row={row} onClose={() => setOpen(false)} />}
    </>
  )
}
