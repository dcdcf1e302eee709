import { ArrowUpDown, Columns3, ListFilter, ListTree, Table2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { onDemand } from '@/components/ui/on-demand'
import type { Row } from '@/lib/model/wire/rows'
import { filterButtonId, FilterChips, FilterPanel } from './filters/filter-chip'
import { useList } from './list-context'
import { PanelButton } from './panels/panel-button'
import { narrowingNames, showsTree, without } from './query'
import { SearchBox } from './search-box'
import { SubtypeTabs } from './subtype-tabs'

const SortPanel = onDemand(async () => (await import('./layout/sort-panel')).SortPanel)
const ColumnsPanel = onDemand(async () => (await import('./layout/columns-panel')).ColumnsPanel)

function ViewSwitch(): ReactNode {
  const { entity, query, change } = useList()
  const tree = showsTree(entity, query)
  const look = {
    variant: 'ghost',
    size: 'sm',
    className: 'aria-pressed:bg-selected aria-pressed:text-ink',
  } as const
  return (
    <div role="group" aria-label="Layout" className="flex gap-0.5">
      <Button {...look} aria-pressed={!tree} onClick={() => change({ view: null })}>
        <Table2 />
        <span className="max-lg:sr-only">Table</span>
      </Button>
      <Button
        {...look}
        aria-pressed={tree}
        onClick={() => change({ ...without(narrowingNames(query)), view: 'tree' })}
      >
        <ListTree />
        <span className="max-lg:sr-only">Tree</span>
      </Button>
    </div>
  )
}

export function Toolbar({ rows, children }: { rows?: Row[]; children: ReactNode }): ReactNode {
  const { entity } = useList()
  return (
    <div className="flex flex-wrap items-center gap-x-1 gap-y-2 border-b px-4 py-2.5 sm:gap-x-2 md:px-6">
      <SearchBox />
      <SubtypeTabs />
      <PanelButton id={filterButtonId} label="Filter" icon={<ListFilter />} panel={FilterPanel} props={{}} />
      <div className="ml-auto flex gap-0.5">
        {entity.tree && <ViewSwitch />}
        <PanelButton label="Sort" icon={<ArrowUpDown />} panel={SortPanel} props={{}} />
        <PanelButton label="Columns" icon={<Columns3 />} panel={ColumnsPanel} props={{}} />
        {children}
      </div>
      <FilterChips rows={rows} />
    </div>
  )
}
