'use client'

import { useEffect, useState, type ReactNode } from 'react'
import { WarningList } from '@/components/confirm/warning-list'
import { Notice } from '@/components/ui/notice'
import { Spinner } from '@/components/ui/spinner'
import { countOfRows } from '@/components/ui/wording'
import type { Preview } from '@/lib/model/wire/change'
import type { RowDiff } from '../draft/diff'
import { validate } from '../draft/validate'
import { preview } from '../session/delivery'
import { useSession } from '../session/use-session'

const verbs = { create: 'created', update: 'changed', delete: 'deleted', link: 'linked', unlink: 'unlinked' }

interface Props {
  diff: RowDiff
  onShown: (preview: Preview) => void
}

/** What a trial of the save did, which includes the rows that cascades and rules would touch. */
export function ServerPreview({ diff, onShown }: Props): ReactNode {
  const session = useSession()
  const [outcome, setOutcome] = useState<Preview | string | undefined>(
    () => validate(session, diff)[0]?.message,
  )
  const isDue = outcome === undefined
  useEffect(() => {
    if (isDue) preview(diff).then(setOutcome, (error: Error) => setOutcome(error.message))
  }, [diff, isDue])
  useEffect(() => {
    if (typeof outcome === 'object') onShown(outcome)
  }, [outcome, onShown])

  if (outcome === undefined) {
    return (
      <p className="flex h-9 items-center gap-2 px-3 text-muted">
        <Spinner /> Checking what else this affects…
      </p>
    )
  }
  if (typeof outcome === 'string') {
    return (
      <Notice tone="warning" title="This cannot be saved yet">
        {outcome}
      </Notice>
    )
  }
  const deletes = outcome.groups.some(({ action }) => action === 'delete')
  return (
    <>
      <Notice
        tone={deletes && !outcome.warnings?.length ? 'warning' : 'neutral'}
        title={
          outcome.warnings?.length
            ? 'As far as can be told'
            : 'In all, with whatever follows from these changes'
        }
      >
        <ul>
          {outcome.groups.map((group, at) => {
            const { action, count, examples } = group
            const named = action === 'delete' && examples.length > 0
            return (
              <li key={at}>
                {countOfRows(session.model, group)} {verbs[action]}
                {named && `: ${examples.join(', ')}${count > examples.length ? ', …' : ''}`}
              </li>
            )
          })}
        </ul>
      </Notice>
      <WarningList warnings={outcome.warnings} className="mt-2" />
    </>
  )
}
