'use client'

import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { ProgressBar } from '@/components/ui/progress-bar'
import { getEntity } from '@/lib/model/lookup'
import { ListContext } from './list-context'
import { ListHeader } from './list-header'
import { ListProblem, NoRows } from './list-states'
import { ListTable } from './list-table'
import type { Outcome } from './outcome'
import { Pager } from './pager'
import { apiQuery } from './query'
import { moveBetweenRows } from './row-focus'
import { Toolbar } from './toolbar'
import { useListState } from './use-list-state'
import { useOutcome } from './use-outcome'
import { useScrollMemory } from './use-scroll-memory'

export function ListScreen({ entityName, served }: { entityName: string; served: Outcome }): ReactNode {
  const entity = getEntity(useModel(), entityName)
  const list = useListState(entity)
  const query = apiQuery(entity, list.query).toString()
  const { outcome, reload } = useOutcome(entityName, query, served)
  const { page, problem } = outcome
  const loading = outcome.query !== query
  const scroller = useScrollMemory(`${entityName}?${outcome.query}`)

  return (
    <ListContext value={list}>
      <div className="flex h-dvh flex-col" onKeyDown={moveBetweenRows}>
        <ListHeader />
        <Toolbar rows={page?.rows} />
        <div
          ref={scroller}
          aria-busy={loading}
          className={clsx(
            'relative min-h-0 flex-1 scroll-pt-10 overflow-auto -outline-offset-2 transition-opacity',
            loading && 'opacity-60 delay-150',
          )}
        >
          {problem && <ListProblem {...problem} onRetry={reload} />}
          {page && (page.rows.length ? <ListTable rows={page.rows} /> : !loading && <NoRows page={page} />)}
        </div>
        {page && <Pager page={page} pageQuery={outcome.query} loading={loading} />}
        {loading && <ProgressBar />}
      </div>
    </ListContext>
  )
}
