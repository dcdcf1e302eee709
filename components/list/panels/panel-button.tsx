import { useState, type ComponentType, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'

export interface Anchored {
  anchor: HTMLElement
  onClose: () => void
}

interface Props<Own> {
  id?: string
  label: string
  icon: ReactNode
  /** From `onDemand`. */
  panel: ComponentType<Own & Anchored> & { preload: () => void }
  props: Own
}

export function PanelButton<Own>({ id, label, icon, panel: Opened, props }: Props<Own>): ReactNode {
  const [anchor, setAnchor] = useState<HTMLElement>()
  return (
    <>
      <Button
        id={id}
        variant="ghost"
        size="sm"
        className="aria-expanded:bg-selected aria-expanded:text-ink"
        aria-haspopup="dialog"
        aria-expanded={!!anchor}
        onPointerEnter={Opened.preload}
        onFocus={Opened.preload}
        onClick={({ currentTarget }) => setAnchor(currentTarget)}
      >
        {icon}
        <span className="max-lg:sr-only">{label}</span>
      </Button>
      {anchor && <Opened {...props} anchor={anchor} onClose={() => setAnchor(undefined)} />}
    </>
  )
}
