import { useState, type ReactNode } from 'react'
import { request } from '@/components/api/request'
import { Button } from '@/components/ui/button'
import { toast } from '@/components/ui/toast'
import { formatCount } from '@/components/ui/wording'
import { historyQuery, type Entry, type EntryChange, type HistoryFilter } from '@/lib/model/wire/history'
import { ChangeView } from './change-view'

export function ChangeList({ entry, filter }: { entry: Entry; filter: HistoryFilter }): ReactNode {
  const [loaded, setLoaded] = useState<{ changes: EntryChange[]; more: number }>()
  const [busy, setBusy] = useState(false)
  const changes = [...entry.changes, ...(loaded?.changes ?? [])]
  const { more } = loaded ?? entry

  async function showMore(): Promise<void> {
    setBusy(true)
    try {
      const next = await request<Entry>(
        `/api/history/${entry.id}${historyQuery(filter, { skip: String(changes.length) })}`,
      )
      setLoaded({ changes: [...(loaded?.changes ?? []), ...next.changes], more: next.more })
    } catch (error) {
      toast(error instanceof Error ? error.message : String(error), 'danger')
    }
    setBusy(false)
  }

  if (changes.length === 0) return null
  return (
    <ul className="divide-y rounded-lg border">
      {changes.map((change, at) => (
        <li key={at} className="px-3 py-2">
          <ChangeView change={change} />
        </li>
      ))}
      {more > 0 && (
        <li className="p-1">
          <Button size="sm" variant="ghost" busy={busy} onClick={showMore}>
            Show more ({formatCount(more)})
          </Button>
        </li>
      )}
    </ul>
  )
}
