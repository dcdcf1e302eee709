import { Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'

interface Props {
  addLabel: string
  onAdd?: () => void
  onReset?: () => void
}

export function PanelFoot({ addLabel, onAdd, onReset }: Props): ReactNode {
  return (
    <div className="flex shrink-0 justify-between border-t p-1.5">
      <Button variant="ghost" size="sm" disabled={!onAdd} onClick={onAdd}>
        <Plus />
        {addLabel}
      </Button>
      <Button variant="ghost" size="sm" aria-disabled={!onReset} onClick={onReset}>
        Reset
      </Button>
    </div>
  )
}
