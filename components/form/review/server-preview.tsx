'use client'

import { useEffect, useState, type ReactNode } from 'react'
import { Notice } from '@/components/ui/notice'
import { Spinner } from '@/components/ui/spinner'
import { countOf } from '@/components/ui/wording'
import { findEntity } from '@/lib/model/lookup'
import type { Preview } from '@/lib/wire/change'
import type { RowDiff } from '../draft/diff'
import { validate } from '../draft/validate'
import { preview } from '../session/delivery'
import { useSession } from '../session/use-session'

const verbs = { create: 'created', update: 'changed', delete: 'deleted', link: 'linked', unlink: 'unlinked' }

/** What a trial of the save did, which includes the rows that cascades and rules would touch. */
export function ServerPreview({ diff }: { diff: RowDiff }): ReactNode {
  const session = useSession()
  const [outcome, setOutcome] = useState<Preview | string | undefined>(
    () => validate(session, diff)[0]?.message,
  )
  const isDue = outcome === undefined
  useEffect(() => {
    if (isDue) preview(diff).then(setOutcome, (error: Error) => setOutcome(error.message))
  }, [diff, isDue])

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
    <Notice tone={deletes ? 'warning' : 'neutral'} title="In all, with whatever follows from these changes">
      <ul>
        {outcome.groups.map(({ entity, action, count, examples }) => {
          const known = findEntity(session.model, entity)
          const named = action === 'delete' && examples.length > 0
          return (
            <li key={`${entity} ${action}`}>
              {known ? countOf(count, known) : `${count} ${entity}`} {verbs[action]}
              {named && `: ${examples.join(', ')}${count > examples.length ? ', …' : ''}`}
            </li>
          )
        })}
      </ul>
    </Notice>
  )
}
