import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '@/components/ui/icon-button'
import { linkStyles } from '@/components/ui/link-styles'
import { countOf, formatCount } from '@/components/ui/wording'
import type { ListPage } from '@/lib/model/wire/rows'
import { useList } from './list-context'
import { changeQuery, firstPage, showsTree, type QueryChange } from './query'

const defaultSize = 50
const sizes = [25, defaultSize, 100, 200]

/** A cursor says nothing of how many rows lie before it, so the pager keeps count as it steps. */
const offsets = new Map<string, number>()

function placeOf(entity: string, query: URLSearchParams): string {
  query.delete('count')
  query.delete('columns')
  query.sort()
  return `${entity}?${query}`
}

interface Props {
  page: ListPage
  /** The API query that gave `page`. */
  pageQuery: string
  loading: boolean
}

export function Pager({ page, pageQuery, loading }: Props): ReactNode {
  const { entity, query, change } = useList()
  const { rows, total, previous, next } = page
  const size = Number(query.get('limit')) || defaultSize
  const counted = offsets.get(placeOf(entity.name, new URLSearchParams(pageQuery)))
  const offset = !previous ? 0 : !next && total.exact ? total.count - rows.length : counted

  function step(to: QueryChange, by?: number): void {
    if (by !== undefined) {
      // The cursors on screen belong to a query that has just been left.
      if (loading) return
      const place = placeOf(entity.name, changeQuery(new URLSearchParams(pageQuery), to))
      if (offset === undefined) offsets.delete(place)
      else offsets.set(place, Math.max(offset + by, 0))
    }
    change(to)
  }

  const buttons = [
    { label: 'First page', Icon: ChevronFirst, possible: previous, go: () => step(firstPage) },
    {
      label: 'Previous page',
      Icon: ChevronLeft,
      possible: previous,
      go: () => step({ before: previous }, -size),
    },
    { label: 'Next page', Icon: ChevronRight, possible: next, go: () => step({ after: next }, rows.length) },
    { label: 'Last page', Icon: ChevronLast, possible: next, go: () => step({ last: '1' }) },
  ]
  const range =
    offset === undefined ? rows.length : `${formatCount(offset + 1)}–${formatCount(offset + rows.length)}`
  const partial = rows.length > 0 && (previous ?? next)
  const all = `${total.exact ? '' : partial ? 'more than ' : 'More than '}${countOf(total.count, entity)}`

  return (
    <footer className="flex min-h-11 shrink-0 items-center gap-x-3 border-t px-4 py-1 text-muted md:px-6">
      <p className="min-w-0 flex-1 tabular-nums">
        <span role="status">
          {partial && `${range} of `}
          {all}
          {showsTree(entity, query) && ' at the top level'}
        </span>{' '}
        {!total.exact && (
          <button
            type="button"
            className={`${linkStyles} sm:ml-1`}
            onClick={() => change({ count: 'exact' }, { replace: true })}
          >
            {query.has('count') ? 'Counting…' : 'Count all'}
          </button>
        )}
      </p>
      <label className="flex items-center gap-1">
        <span className="max-sm:sr-only">Rows per page</span>
        <select
          value={size}
          className="h-7 rounded-md px-1 text-ink hover:bg-hover"
          onChange={({ target: { value } }) =>
            change({ limit: Number(value) === defaultSize ? null : value })
          }
        >
          {[...new Set([...sizes, size])]
            .sort((a, b) => a - b)
            .map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
        </select>
      </label>
      <nav aria-label="Pages" className="-mr-1.5 flex gap-0.5">
        {buttons.map(({ label, Icon, possible, go }) => (
          // `disabled` would drop the keyboard's focus on reaching either end.
          <IconButton key={label} label={label} aria-disabled={!possible} onClick={possible ? go : undefined}>
            <Icon />
          </IconButton>
        ))}
      </nav>
    </footer>
  )
}
