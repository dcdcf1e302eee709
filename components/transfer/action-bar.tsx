import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Spinner } from '@/components/ui/spinner'
import { formatCount } from '@/components/ui/wording'
import { rowCount } from './file-card'
import type { Importer, Mode } from './use-import'

const verbs: Record<Mode, string> = { inspect: 'Reading', preview: 'Checking', store: 'Importing' }

function Working({ mode, advance }: NonNullable<Importer['running']>): ReactNode {
  const { unit, done = 0, total = 0 } = advance ?? {}
  const sending = unit === 'bytes' && done < total
  const text =
    unit === 'rows'
      ? `${verbs[mode]}: ${formatCount(done)} of ${rowCount(total)}`
      : `${sending ? 'Sending' : 'Reading'} the file…`
  return (
    <span className="flex animate-appear-late items-center gap-2 tabular-nums">
      <Spinner />
      {text}
      {(sending || unit === 'rows') && (
        <span
          role="progressbar"
          aria-label={verbs[mode]}
          aria-valuenow={done}
          aria-valuemax={total}
          className="absolute inset-x-0 -top-px h-0.5 origin-left bg-accent transition-transform"
          style={{ transform: `scaleX(${done / (total || 1)})` }}
        />
      )}
    </span>
  )
}

function statusOf({ reply }: Importer, open: number): string {
  if (!reply) return ''
  const { errors, created, updated } = reply.report
  if (reply.mode === 'preview')
    return errors || created + updated > 0
      ? 'Nothing has been stored yet.'
      : 'This file would change nothing.'
  const unmatched = errors?.filter(({ path }) => String(path[0]).startsWith('column.')).length ?? 0
  const tasks = [
    unmatched > 0 && `${unmatched} ${unmatched === 1 ? 'column' : 'columns'} to match`,
    open > 0 && `${open} ${open === 1 ? 'question' : 'questions'} to answer`,
  ]
  return tasks.filter(Boolean).join(', ') || (errors?.[0]?.message ?? 'A preview stores nothing.')
}

/** `open` is the number of questions with no answer. */
export function ActionBar({ importer, open }: { importer: Importer; open: number }): ReactNode {
  const { reply, running } = importer
  const previewed = reply?.mode === 'preview'
  const writes = previewed ? reply.report.created + reply.report.updated : 0
  const blocked =
    !reply || !!reply.report.errors || running?.mode === 'inspect' || (previewed ? writes === 0 : open > 0)
  const long = running && running.mode !== 'inspect'
  return (
    <div className="sticky bottom-0 z-20 border-t bg-canvas">
      <div className="flex min-h-11 max-w-5xl items-center gap-2 px-4 py-1.5 md:px-6">
        <p role="status" className="min-w-0 flex-1 text-muted">
          {running ? <Working {...running} /> : statusOf(importer, open)}
        </p>
        {(long || previewed) && (
          <Button onClick={long ? importer.cancel : importer.back}>{long ? 'Stop' : 'Back'}</Button>
        )}
        {/* Keyed, so that a second press of Enter on Preview does not import. */}
        <Button
          key={reply?.mode}
          variant="primary"
          disabled={blocked}
          busy={long}
          onClick={({ detail }) => detail < 2 && importer.run(previewed ? 'store' : 'preview')}
        >
          {!previewed ? 'Preview' : blocked ? 'Import' : `Import ${rowCount(writes)}`}
        </Button>
      </div>
    </div>
  )
}
