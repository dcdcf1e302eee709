'use client'

import { Copy, Trash2 } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { deleteVerb, modeFor } from '@/components/delete/modes'
import { HistoryButton } from '@/components/history/history-button'
import { showAddress } from '@/components/navigation/address-bar'
import { useRouter } from '@/components/navigation/router'
import { PageHeader } from '@/components/shell/page-header'
import { returnAddress } from '@/components/shell/places'
import { Badge } from '@/components/ui/badge'
import { Button, buttonStyles } from '@/components/ui/button'
import { Link } from '@/components/ui/link'
import { onDemand } from '@/components/ui/on-demand'
import { inSentence } from '@/components/ui/wording'
import { duplicateAddress, listAddress, recordAddress } from '@/lib/model/wire/addresses'
import { entityOf, rootId, rowOf } from './draft/cells'
import { seenOf } from './draft/seen'
import { RecordActions } from './record-actions'
import { useSelected, useSession } from './session/use-session'

const DeleteDialog = onDemand(async () => (await import('@/components/delete/delete-dialog')).DeleteDialog)

/** Follows a new or changed key without a navigation, which would take the form away from under the user. */
function useAddress(entity: string, key: string, label: string): void {
  const shown = useRef({ key, label })
  useEffect(() => {
    if (key && key !== shown.current.key) showAddress(recordAddress(entity, key), { replace: true })
    if (label !== shown.current.label)
      document.title = document.title.replace(shown.current.label, () => label)
    shown.current = { key, label }
  }, [entity, key, label])
}

export function RecordHeader(): ReactNode {
  const router = useRouter()
  const session = useSession()
  const entity = entityOf(session, rootId)
  const row = useSelected(({ draft }) => rowOf(draft, rootId))
  const [deleting, setDeleting] = useState(false)
  const isStored = row.state === 'stored'
  const title = isStored ? row.label : `New ${inSentence(entity.title)}`
  const isOnlyNumbered = row.label === row.key && /^\d+$/.test(row.key)
  const list = listAddress(entity.name)
  useAddress(entity.name, row.address ?? row.key, title)

  return (
    <PageHeader
      title={isStored && isOnlyNumbered ? `${entity.title} ${title}` : title}
      crumbs={[{ label: entity.plural, href: list }]}
      meta={!isStored && session.initial?.key === '' && !session.isPreset && <Badge>Copy</Badge>}
    >
      <RecordActions />
      {isStored && <HistoryButton entity={entity} row={row} />}
      {isStored && !entity.cannot.create && (
        <Link href={duplicateAddress(entity.name, row.key)} className={buttonStyles({ variant: 'ghost' })}>
          <Copy />
          <span className="max-sm:sr-only">Duplicate</span>
        </Link>
      )}
      {isStored && !entity.cannot.delete && !row.denied?.includes('delete') && (
        <Button
          variant="ghost"
          className="-mr-2"
          onPointerEnter={DeleteDialog.preload}
          onClick={() => setDeleting(true)}
        >
          <Trash2 />
          <span className="max-sm:sr-only">{deleteVerb(modeFor(entity, !!row.deleted))}</span>
        </Button>
      )}
      {deleting && (
        <DeleteDialog
          open
          entity={entity}
          row={row}
          seen={(overruled) => seenOf(session, rootId, overruled)}
          onOutdated={() => session.summary.length || router.refresh()}
          onOpenChange={setDeleting}
          onDeleted={() => {
            session.autosave.forget()
            router.replace(returnAddress(list))
          }}
        />
      )}
    </PageHeader>
  )
}
