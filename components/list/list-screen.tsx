'use client'

import { clsx } from 'clsx'
import { useMemo, useState, type ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { onDemand } from '@/components/ui/on-demand'
import { ProgressBar } from '@/components/ui/progress-bar'
import { getEntity } from '@/lib/model/entities/lookup'
import type { ViewList } from '@/lib/model/wire/views'
import { ListContext } from './list-context'
import { ListHeader } from './list-header'
import { ListProblem, NoRows } from './list-states'
import { ListTable } from './list-table'
import type { Outcome } from './outcome'
import { Pager } from './pager'
import { apiQuery, narrowing } from './query'
import { onListKey } from './row-focus'
import { RowToolsContext, type CellEdit } from './row-tools'
import { SelectionSlot } from './selection/select-boxes'
import { createSelection, isSelectable } from './selection/selection'
import { Toolbar } from './toolbar'
import { useLasting } from './use-lasting'
import { useListState } from './use-list-state'
import { useOutcome } from './use-outcome'
import { useScrollMemory } from './use-scroll-memory'
import { useViews } from './views/use-views'
import { ViewsButton, ViewTabs } from './views/view-tabs'

const CellEditor = onDemand(async () => (await import('./editing/whole-cell-editor')).WholeCellEditor)

interface Props {
  entityName: string
  served: Outcome
  views: ViewList
}

export function ListScreen({ entityName, served, views }: Props): ReactNode {
  const entity = getEntity(useModel(), entityName)
  const list = useListState(entity)
  const query = apiQuery(entity, list.query).toString()
  const { outcome, reload } = useOutcome(entityName, query, served)
  const { page, problem } = outcome
  const loading = outcome.query !== query
  const slow = useLasting(loading)
  const scroller = useScrollMemory(`${entityName}?${outcome.query}`)
  const saved = useViews(entityName, views)

  // A selection lasts through sorting and paging, but not through a change of which rows match.
  const matches = narrowing(new URLSearchParams(outcome.query)).toString()
  const selectable = isSelectable(entity)
  const selection = useMemo(() => (selectable ? createSelection(matches) : undefined), [selectable, matches])
  const [edit, setEdit] = useState<CellEdit>()
  const tools = useMemo(
    () => ({ outcome, selection, editCell: setEdit, prepareEdit: CellEditor.preload }),
    [outcome, selection],
  )

  return (
    <ListContext value={list}>
      <div className="flex h-dvh flex-col" onKeyDown={(event) => onListKey(event, selection)}>
        <ListHeader />
        <ViewTabs views={saved.views} />
        <Toolbar rows={page?.rows}>
          <ViewsButton {...saved} />
        </Toolbar>
        <div
          ref={scroller}
          aria-busy={loading}
          className={clsx(
            'relative min-h-0 flex-1 scroll-pt-10 overflow-auto -outline-offset-2',
            slow && 'opacity-60',
          )}
        >
          {problem && <ListProblem {...problem} onRetry={reload} />}
          <RowToolsContext value={tools}>
            {page && (page.rows.length ? <ListTable rows={page.rows} /> : !loading && <NoRows page={page} />)}
          </RowToolsContext>
        </div>
        {page && <Pager page={page} pageQuery={outcome.query} loading={loading} />}
        {selection && <SelectionSlot selection={selection} page={page} onChanged={reload} />}
        {slow && <ProgressBar />}
      </div>
      {edit && <CellEditor {...edit} onChanged={reload} onClose={() => setEdit(undefined)} />}
    </ListContext>
  )
}
