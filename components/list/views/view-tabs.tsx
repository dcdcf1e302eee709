import { Bookmark, Users } from 'lucide-react'
import type { MouseEvent, ReactNode } from 'react'
import { showAddress } from '@/components/navigation/address-bar'
import { withBase } from '@/components/navigation/base-path'
import { staysInTab } from '@/components/ui/link'
import { onDemand } from '@/components/ui/on-demand'
import { inSentence } from '@/components/ui/wording'
import { deletesSoftly } from '@/lib/model/entities/soft-delete'
import { listAddress } from '@/lib/model/wire/addresses'
import { deletedFilter } from '@/lib/model/wire/rows'
import { viewQuery, type SavedView } from '@/lib/model/wire/views'
import { useList } from '../list-context'
import { PanelButton } from '../panels/panel-button'
import { deletedQuery, showsDeleted } from '../query'
import type { Views } from './use-views'

const ViewsPanel = onDemand(async () => (await import('./views-panel')).ViewsPanel)

export function ViewsButton(views: Views): ReactNode {
  return <PanelButton label="Views" icon={<Bookmark />} panel={ViewsPanel} props={views} />
}

/** As any other change to a list, it needs no render on the server. */
function openInPlace(event: MouseEvent<HTMLAnchorElement>): void {
  if (!staysInTab(event)) return
  event.preventDefault()
  if (event.currentTarget.href !== location.href) showAddress(event.currentTarget.href)
}

export function ViewTabs({ views }: { views: SavedView[] }): ReactNode {
  const { entity, query } = useList()
  if (!views.length && !deletesSoftly(entity)) return null
  const everything = { id: '', name: `All ${inSentence(entity.plural)}`, query: '', shared: false }
  const deleted = {
    id: deletedFilter,
    name: 'Deleted',
    query: viewQuery(deletedQuery(entity)),
    shared: false,
  }
  const tabs = [everything, ...views, ...(deletesSoftly(entity) ? [deleted] : [])]
  // Whatever the search or sort, the tabs have to tell deleted rows from live ones.
  const nearest = deletesSoftly(entity) ? (showsDeleted(entity, query) ? deleted : everything) : undefined
  const showing = (tabs.find((tab) => tab.query === viewQuery(query)) ?? nearest)?.query
  return (
    <nav aria-label="Saved views" className="flex shrink-0 gap-5 overflow-x-auto border-b px-4 md:px-6">
      {tabs.map((view) => (
        <a
          key={view.id}
          href={withBase(listAddress(entity.name, new URLSearchParams(view.query)))}
          aria-current={view.query === showing ? 'page' : undefined}
          className="flex h-9 max-w-60 shrink-0 items-center gap-1.5 border-y-2 border-transparent font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-b-accent aria-[current]:text-ink"
          onClick={openInPlace}
        >
          <span className="truncate">{view.name}</span>
          {view.shared && <Users role="img" aria-label="Shared" className="size-3.5 text-faint" />}
        </a>
      ))}
    </nav>
  )
}
