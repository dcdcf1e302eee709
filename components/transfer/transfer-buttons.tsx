import { Download, Upload } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button, buttonStyles } from '@/components/ui/button'
import { Link } from '@/components/ui/link'
import { onDemand } from '@/components/ui/on-demand'
import type { Entity } from '@/lib/model/entities/types'
import { importAddress } from '@/lib/model/wire/transfer'

const ExportMenu = onDemand(() => import('./export-menu').then((module) => module.ExportMenu))

export interface ListView {
  entity: Entity
  /** The list's query string, for its search, filters and sort. */
  query: URLSearchParams
  columns: string[]
}

export function TransferButtons(view: ListView): ReactNode {
  const { name, cannot } = view.entity
  const [anchor, setAnchor] = useState<HTMLElement | null>(null)
  const [busy, setBusy] = useState(false)
  return (
    <>
      {!(cannot.create && cannot.update) && (
        <Link href={importAddress(name)} className={buttonStyles({ variant: 'ghost' })}>
          <Upload />
          <span className="max-md:sr-only">Import</span>
        </Link>
      )}
      <Button
        variant="ghost"
        busy={busy}
        aria-haspopup="menu"
        aria-expanded={!!anchor}
        onPointerEnter={ExportMenu.preload}
        onFocus={ExportMenu.preload}
        onClick={({ currentTarget }) => setAnchor(currentTarget)}
      >
        {!busy && <Download />}
        <span className="max-md:sr-only">Export</span>
      </Button>
      {anchor && (
        <ExportMenu
          {...view}
          anchor={anchor}
          onBusy={setBusy}
          onClose={() => {
            setAnchor(null)
            anchor.focus()
          }}
        />
      )}
    </>
  )
}
