import { Undo2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Avatar } from '@/components/accounts/avatar'
import { useModel } from '@/components/shell/model-context'
import { Badge } from '@/components/ui/badge'
import { Button } from '@/components/ui/button'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { Notice } from '@/components/ui/notice'
import { entryAddress, type Entry, type HistoryFilter } from '@/lib/model/wire/history'
import { ChangeList } from './change-list'
import { Moment } from './moment'
import { summaryOf } from './summary'
import { UndoDialog } from './undo-dialog'
import type { ShownRecord } from './use-undo'

const kinds = {
  form: '',
  undo: '',
  bulk: 'Bulk edit',
  action: 'Action',
  import: 'Import',
  backfill: 'Backfill',
  reveal: '',
}

interface Props {
  entry: Entry
  filter?: HistoryFilter
  record?: ShownRecord
  onUndone?: () => void
}

export function EntryView({ entry, filter = {}, record, onUndone }: Props): ReactNode {
  const model = useModel()
  const [undoing, setUndoing] = useState(false)
  const summary = summaryOf(model, entry)
  const kind = [kinds[entry.kind], entry.note].filter(Boolean).join(': ')
  const mayWrite = model.entities.some(({ cannot }) => !cannot.update || !cannot.create || !cannot.delete)
  return (
    <article aria-label={`${entry.user.name} ${summary}`} className="flex flex-col gap-2">
      <header className="flex items-start gap-2.5">
        <Avatar name={entry.user.name} />
        <div className="min-w-0 flex-1">
          <p className="wrap-anywhere">
            <span className="font-medium">{entry.user.name}</span> {summary}
          </p>
          <p className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted">
            <Link href={entryAddress(entry.id)} className="rounded-xs hover:text-ink hover:underline">
              <Moment at={entry.at} />
            </Link>
            {kind && <Badge className="max-w-full truncate">{kind}</Badge>}
            {entry.undoes && (
              <Link href={entryAddress(entry.undoes)} className={linkStyles}>
                Undoes an earlier change
              </Link>
            )}
          </p>
        </div>
        {entry.undoneBy ? (
          <Link href={entryAddress(entry.undoneBy)} className="mt-1.5 rounded">
            <Badge>
              <Undo2 />
              Undone
            </Badge>
          </Link>
        ) : (
          mayWrite &&
          !entry.cannotUndo && (
            <Button size="sm" variant="ghost" className="mt-0.5" onClick={() => setUndoing(true)}>
              <Undo2 />
              Undo
            </Button>
          )
        )}
      </header>
      <div className="flex flex-col gap-2 sm:pl-10.5">
        {entry.uncertain && (
          <Notice tone="warning" title="This may not have been saved">
            The server stopped while saving it, and the database no longer shows whether it took effect.
          </Notice>
        )}
        <ChangeList entry={entry} filter={filter} />
        {mayWrite && entry.kind !== 'reveal' && entry.cannotUndo && !entry.undoneBy && !entry.truncated && (
          <p className="text-xs text-muted">This cannot be undone. {entry.cannotUndo}</p>
        )}
        {entry.truncated && (
          <p className="text-xs text-muted">
            This save was too large to keep in full. Only its first changes are here, and it cannot be undone.
          </p>
        )}
      </div>
      {undoing && (
        <UndoDialog entry={entry} record={record} onUndone={onUndone} onClose={() => setUndoing(false)} />
      )}
    </article>
  )
}
