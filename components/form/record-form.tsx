'use client'

import { useEffect, useRef, useState, type ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { Notice } from '@/components/ui/notice'
import { getEntity } from '@/lib/model/lookup'
import type { Row } from '@/lib/wire/rows'
import { rootId } from './draft/cells'
import { membersOf } from './draft/members'
import { replayEarlyInput } from './early-input'
import { RecordHeader } from './record-header'
import { RowBody } from './row-body'
import { RowDialogs } from './row-dialogs'
import { SaveBar } from './save-bar'
import { discard, save } from './session/save'
import { Session } from './session/session'
import { SessionContext, useSelected } from './session/use-session'
import { useIsRestored } from './use-is-restored'

interface Props {
  entity: string
  /** The stored record, or a copy of one, whose key is empty. */
  row?: Row
  /** Different each time that the server renders the page. */
  visit: string
}

export function RecordForm(props: Props): ReactNode {
  return <Visit key={props.visit} {...props} />
}

function Visit({ entity, row, visit }: Props): ReactNode {
  const model = useModel()
  const [session, setSession] = useState(() => new Session(model, entity, row))
  const [round, setRound] = useState(0)
  const form = useRef<HTMLFormElement>(null)
  const isRestored = useIsRestored(visit)
  useEffect(() => {
    if (form.current) replayEarlyInput(form.current)
    form.current?.setAttribute('data-ready', '')
  }, [round])

  const startOver = (): void => {
    if (session.draft.rows[rootId]?.state === 'stored') return discard(session)
    setSession(new Session(model, entity))
    setRound(round + 1)
  }

  if (isRestored) return null
  return (
    <SessionContext key={round} value={session}>
      <RecordHeader />
      <form
        ref={form}
        noValidate
        // Until the script has loaded, this keeps Enter from reloading the page.
        method="dialog"
        aria-label={getEntity(model, entity).title}
        className="flex flex-1 flex-col"
        onSubmit={(event) => {
          event.preventDefault()
          if (event.target === event.currentTarget) void save(session)
        }}
      >
        <div className="w-full max-w-6xl px-4 pt-5 pb-10 md:px-6">
          <LockNotice />
          <RowBody id={rootId} members={membersOf(session, rootId)} />
        </div>
        <SaveBar onDiscard={startOver} />
      </form>
      <RowDialogs />
    </SessionContext>
  )
}

function LockNotice(): ReactNode {
  const reason = useSelected(({ model, entity, draft }) => {
    const { cannot } = getEntity(model, entity)
    return draft.rows[rootId]?.state === 'new' ? cannot.create : cannot.update
  })
  return reason && <Notice className="mb-5">{reason}</Notice>
}
