import { Pencil, Plus } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { useUser } from '@/components/accounts/user-context'
import { showAddress } from '@/components/navigation/address-bar'
import { IconButton } from '@/components/ui/icon-button'
import { helpStyles } from '@/components/ui/input-styles'
import { Notice } from '@/components/ui/notice'
import { listAddress } from '@/lib/model/wire/addresses'
import type { SavedView } from '@/lib/model/wire/views'
import { useList } from '../list-context'
import { lineStyles, Panel } from '../panels/panel'
import type { Anchored } from '../panels/panel-button'
import type { Views } from './use-views'
import { ViewForm } from './view-form'

export function ViewsPanel({ views, canShare, refresh, ...anchored }: Views & Anchored): ReactNode {
  const { entity } = useList()
  const { local } = useUser()
  const [edited, setEdited] = useState<SavedView | 'new' | undefined>(views.length ? undefined : 'new')
  const [failure, setFailure] = useState<string>()
  useEffect(() => void refresh().catch(({ message }: Error) => setFailure(message)), [refresh])

  function open({ query }: SavedView): void {
    showAddress(listAddress(entity.name, new URLSearchParams(query)))
    anchored.onClose()
  }

  function finish(): void {
    // The save has been confirmed, and the next opening reads the views again.
    refresh().catch(() => {})
    anchored.onClose()
  }

  return (
    <Panel {...anchored} label="Views" align="end" step={typeof edited}>
      {edited ? (
        <ViewForm
          view={edited === 'new' ? undefined : edited}
          canShare={canShare}
          onDone={finish}
          onCancel={anchored.onClose}
        />
      ) : (
        <>
          <ul className="overflow-y-auto p-1">
            {views.map((view) => (
              <li key={view.id} className="flex items-center">
                <button type="button" data-item className={lineStyles} onClick={() => open(view)}>
                  <span className="truncate">{view.name}</span>
                  {!local && (
                    <span className={`${helpStyles} ml-auto max-w-32 shrink-0 truncate`}>
                      {!view.shared ? 'Private' : view.author ? `Shared by ${view.author}` : 'Shared'}
                    </span>
                  )}
                </button>
                {view.editable && (
                  <IconButton label={`Change ${view.name}`} onClick={() => setEdited(view)}>
                    <Pencil />
                  </IconButton>
                )}
              </li>
            ))}
          </ul>
          {failure && (
            <Notice tone="danger" className="m-1">
              {failure}
            </Notice>
          )}
          <div className="border-t p-1">
            <button type="button" data-item className={lineStyles} onClick={() => setEdited('new')}>
              <Plus className="text-muted" />
              Save as a new view
            </button>
          </div>
        </>
      )}
    </Panel>
  )
}
