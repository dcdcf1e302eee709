import { useState, type ReactNode } from 'react'
import useSWRInfinite from 'swr/infinite'
import { request } from '@/components/api/request'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { Skeleton } from '@/components/ui/skeleton'
import { historyQuery, type HistoryFilter, type HistoryPage } from '@/lib/model/wire/history'
import { EntryView } from './entry-view'
import type { ShownRecord } from './use-undo'

interface Props {
  filter: HistoryFilter
  record?: ShownRecord
  /** The first page, where the server has rendered it. */
  served?: HistoryPage
  empty: ReactNode
}

export function EntryList({ filter, record, served, empty }: Props): ReactNode {
  // Each showing has its own cache key: an earlier answer may lack the save that was just made.
  const [shown] = useState(Date.now)
  const { data, error, size, setSize, mutate } = useSWRInfinite<HistoryPage, Error>(
    (_, before: HistoryPage | null) =>
      before?.next === null ? null : [`/api/history${historyQuery(filter, { after: before?.next })}`, shown],
    ([address]: [string]) => request(address),
    { fallbackData: served && [served], revalidateAll: true, shouldRetryOnError: false },
  )
  const entries = data?.flatMap((page) => page.entries) ?? []
  const hasMore = !!data?.at(-1)?.next
  return (
    <div className="flex flex-col gap-4" aria-busy={!data && !error}>
      {!data && !error && <Skeleton className="h-5 w-64" />}
      {data && entries.length === 0 && !hasMore && empty}
      {entries.length > 0 && (
        <ol aria-label="Changes, newest first" className="flex flex-col gap-6">
          {entries.map((entry) => (
            <li key={entry.id}>
              <EntryView entry={entry} filter={filter} record={record} onUndone={() => void mutate()} />
            </li>
          ))}
        </ol>
      )}
      {error && (
        <Notice
          tone="danger"
          action={
            <Button size="sm" onClick={() => mutate()}>
              Try again
            </Button>
          }
        >
          {error.message}
        </Notice>
      )}
      {hasMore && !error && (
        <Button className="self-center" busy={size > (data?.length ?? 0)} onClick={() => setSize(size + 1)}>
          Show older
        </Button>
      )}
    </div>
  )
}
