'use client'

import { ChevronLeft, ChevronRight } from 'lucide-react'
import { useMemo, useState, type ReactNode } from 'react'
import { listOf, rowOf } from '@/components/form/draft/cells'
import { useSelected } from '@/components/form/session/use-session'
import { isPolymorphic } from '@/components/list/columns'
import { useModel } from '@/components/shell/model-context'
import { Button } from '@/components/ui/button'
import { IconButton } from '@/components/ui/icon-button'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { Notice } from '@/components/ui/notice'
import { formatCount, formatTotal, inSentence } from '@/components/ui/wording'
import { listAddress } from '@/lib/model/wire/addresses'
import { placeOfList, type ListProps } from '../list-props'
import { relatedColumns, relatedSort } from './columns'
import { RelatedTable } from './related-table'
import { useRelatedPage } from './use-related-page'

const size = 10

interface Spot {
  sort: string
  /** The cursor of each page after the first, up to the one shown. */
  cursors: string[]
}

function StoredRows({ id, relation, count }: ListProps & { count: number }): ReactNode {
  const model = useModel()
  const { entity, key } = useSelected(({ draft }) => rowOf(draft, id))
  const saved = useSelected((state) => state.saved)
  const columns = useMemo(() => relatedColumns(model, relation), [model, relation])
  const [{ sort, cursors }, setSpot] = useState<Spot>({ sort: relatedSort(model, relation), cursors: [] })
  const [tries, setTries] = useState(0)
  const query = new URLSearchParams({
    view: 'list',
    short: '1',
    columns: columns.map(({ path }) => path).join(),
    sort,
    limit: String(size),
    after: cursors.at(-1) ?? '',
  })
  const round = useMemo(() => [saved, tries], [saved, tries])
  const { page, failure, loading } = useRelatedPage(
    `/api/data/${entity}/${key}/${relation.name}?${query}`,
    round,
  )
  const name = inSentence(relation.label)

  if (failure) {
    const retry = (
      <Button size="sm" onClick={() => setTries(tries + 1)}>
        Try again
      </Button>
    )
    return (
      <Notice tone="danger" action={retry}>
        {failure}
      </Notice>
    )
  }
  const first = cursors.length * size
  const turn = (to: string[] | null): unknown => to && !loading && setSpot({ sort, cursors: to })
  const whole = new URLSearchParams({ [`where.${relation.inverse}.eq`]: key })
  return (
    <div aria-busy={loading} className="flex flex-col gap-1.5">
      {page ? (
        <RelatedTable
          relation={relation}
          columns={columns}
          rows={page.rows}
          sort={sort}
          onSort={(by) => setSpot({ sort: by, cursors: [] })}
        />
      ) : (
        // As tall as the rows will be, so that nothing below it moves.
        <div
          className="rounded-lg border bg-panel"
          style={{ height: `calc(${2 + 2.25 * Math.min(count, size)}rem + 2px)` }}
        />
      )}
      {(count > size || first > 0 || page?.next) && (
        <div role="group" aria-label={`Pages of ${name}`} className="flex h-7 items-center">
          {!isPolymorphic(model, relation) && (
            <Link href={listAddress(relation.target, whole)} className={`${linkStyles} text-muted`}>
              Search and filter
            </Link>
          )}
          <span className="mr-2 ml-auto text-muted tabular-nums">
            {page &&
              `${formatCount(first + 1)}–${formatCount(first + page.rows.length)} of ${formatTotal(page.total)}`}
          </span>
          <IconButton
            label="Previous page"
            aria-disabled={!first}
            onClick={() => turn(first ? cursors.slice(0, -1) : null)}
          >
            <ChevronLeft />
          </IconButton>
          <IconButton
            label="Next page"
            aria-disabled={!page?.next}
            onClick={() => turn(page?.next ? [...cursors, page.next] : null)}
          >
            <ChevronRight />
          </IconButton>
        </div>
      )}
    </div>
  )
}

/** Related records as they are stored: a page at a time, to be sorted and opened. */
export function RelatedList(props: ListProps): ReactNode {
  const count = useSelected(({ draft }) => listOf(draft, placeOfList(props)).total.count)
  if (!count) return <p className="text-faint">No {inSentence(props.relation.label)}.</p>
  return <StoredRows {...props} count={count} />
}
