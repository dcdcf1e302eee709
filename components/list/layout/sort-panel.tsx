import type { SortingState } from '@tanstack/react-table'
import { ArrowDown, ArrowUp, X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { Button } from '@/components/ui/button'
import { IconButton } from '@/components/ui/icon-button'
import { canSort, labelAt } from '../columns'
import { useList } from '../list-context'
import { Panel } from '../panels/panel'
import type { Anchored } from '../panels/panel-button'
import { PathPicker } from '../panels/path-picker'
import { opensNewest } from '../query'
import { PanelFoot } from './panel-foot'
import { parseSort, sortChange } from './sorting'

/** As the server allows. */
const mostTerms = 8

export function SortPanel(anchored: Anchored): ReactNode {
  const model = useModel()
  const { entity, query, change } = useList()
  const usual = opensNewest(entity, query) ? `-${entity.list.newest}` : entity.list.sort
  const terms = parseSort(query.get('sort') || usual)
  /** The place of the term whose field is being chosen. */
  const [choosing, setChoosing] = useState(terms.length ? undefined : 0)
  const sort = (next: SortingState): void => change(sortChange(entity, next))

  return (
    <Panel {...anchored} label="Sort" align="end" step={`${choosing} ${terms.length}`}>
      {choosing === undefined ? (
        <>
          <ol className="flex flex-col gap-1 p-1.5">
            {terms.map(({ id, desc }, at) => (
              <li key={at} className="flex items-center gap-1">
                <span className="w-9 shrink-0 pl-1 text-xs text-faint">{at ? 'then' : 'By'}</span>
                <Button
                  data-item
                  size="sm"
                  className="min-w-0 flex-1 justify-start!"
                  onClick={() => setChoosing(at)}
                >
                  <span className="truncate">{labelAt(model, entity, id)}</span>
                </Button>
                <Button
                  size="sm"
                  variant="ghost"
                  className="w-28 justify-start!"
                  onClick={() => sort(terms.with(at, { id, desc: !desc }))}
                >
                  {desc ? <ArrowDown /> : <ArrowUp />}
                  {desc ? 'Descending' : 'Ascending'}
                </Button>
                {terms.length > 1 && (
                  <IconButton
                    label={`Do not sort by ${labelAt(model, entity, id)}`}
                    onClick={() => sort(terms.toSpliced(at, 1))}
                  >
                    <X />
                  </IconButton>
                )}
              </li>
            ))}
          </ol>
          <PanelFoot
            addLabel="Add a sort"
            onAdd={terms.length < mostTerms ? () => setChoosing(terms.length) : undefined}
            onReset={query.has('sort') ? () => change({ sort: null }) : undefined}
          />
        </>
      ) : (
        <PathPicker
          label="Sort by"
          accepts={canSort}
          taken={terms.toSpliced(choosing, 1).map(({ id }) => id)}
          onPick={({ path }) => {
            sort(terms.toSpliced(choosing, 1, { id: path, desc: false }))
            setChoosing(undefined)
          }}
        />
      )}
    </Panel>
  )
}
