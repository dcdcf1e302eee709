import { ListTree, Table2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import type { Row } from '@/lib/wire/rows'
import { FilterChip } from './filter-chip'
import { useList } from './list-context'
import { isFilter, narrowingNames, showsTree, without } from './query'
import { SearchBox } from './search-box'
import { chosenSubtype, SubtypeTabs, subtypeParameter } from './subtype-tabs'

function ViewSwitch(): ReactNode {
  const { entity, query, change } = useList()
  const tree = showsTree(entity, query)
  const look = {
    variant: 'ghost',
    size: 'sm',
    className: 'aria-pressed:bg-selected aria-pressed:text-ink',
  } as const
  return (
    <div role="group" aria-label="Layout" className="ml-auto flex gap-0.5">
      <Button {...look} aria-pressed={!tree} onClick={() => change({ view: null })}>
        <Table2 />
        <span className="max-sm:sr-only">Table</span>
      </Button>
      <Button
        {...look}
        aria-pressed={tree}
        onClick={() => change({ ...without(narrowingNames(query)), view: 'tree' })}
      >
        <ListTree />
        <span className="max-sm:sr-only">Tree</span>
      </Button>
    </div>
  )
}

export function Toolbar({ rows }: { rows?: Row[] }): ReactNode {
  const { entity, query } = useList()
  const shownAsTab = chosenSubtype(entity, query) ? subtypeParameter(entity) : undefined
  const filters = narrowingNames(query).filter((name) => isFilter(name) && name !== shownAsTab)
  return (
    <div className="flex flex-wrap items-center gap-2 border-b px-4 py-2.5 md:px-6">
      <SearchBox />
      <SubtypeTabs />
      {filters.length > 0 && (
        <ul aria-label="Filters" className="flex min-w-0 flex-wrap gap-2 max-sm:order-last max-sm:w-full">
          {filters.map((name) => (
            <FilterChip key={name} name={name} rows={rows} />
          ))}
        </ul>
      )}
      {entity.tree && <ViewSwitch />}
    </div>
  )
}
