'use client'

import { useEffect, useRef, useState, type ReactNode } from 'react'
import { useUser } from '@/components/accounts/user-context'
import { useRouter } from '@/components/navigation/router'
import { useModel } from '@/components/shell/model-context'
import { Notice } from '@/components/ui/notice'
import { inSentence } from '@/components/ui/wording'
import { getEntity } from '@/lib/model/entities/lookup'
import { deletesSoftly } from '@/lib/model/entities/soft-delete'
import { personId } from '@/lib/model/wire/accounts'
import type { Row } from '@/lib/model/wire/rows'
import { DeletedNotice } from './deleted-notice'
import { rootId, rowOf } from './draft/cells'
import { formModel } from './draft/form-model'
import { replayEarlyInput } from './early-input'
import { RecordHeader } from './record-header'
import { RecordLayout } from './record-layout'
import { RecordPanels } from './record-panels'
import { RestoredNotice } from './restored-notice'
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
  /** `row` has nothing but the parent of a new record. */
  isPreset?: boolean
  /** Different each time that the server renders the page. */
  visit: string
}

export function RecordForm(props: Props): ReactNode {
  return <Visit key={props.visit} {...props} />
}

function Visit({ entity, row, isPreset, visit }: Props): ReactNode {
  const model = formModel(useModel())
  const router = useRouter()
  const user = personId(useUser())
  const [session, setSession] = useState(() => new Session(model, entity, row, isPreset))
  const [round, setRound] = useState(0)
  const form = useRef<HTMLFormElement>(null)
  const isRestored = useIsRestored(visit)
  useEffect(() => {
    if (!form.current) return
    if (!session.isOpen) replayEarlyInput(form.current)
    const stop = session.open(user)
    form.current.setAttribute('data-ready', '')
    return stop
  }, [session, user])

  const startOver = (): void => {
    const isStored = session.draft.rows[rootId]?.state === 'stored'
    const isBehind = session.restored || session.conflicts.length || session.delivery.unanswered.length
    if (isStored) discard(session)
    else {
      session.autosave.forget()
      setSession(new Session(model, entity, isPreset ? row : undefined, isPreset))
      setRound(round + 1)
    }
    // What the edits were based on may no longer be what is stored.
    if (isStored && isBehind) router.refresh()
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
          <DeletedNotice />
          <LockNotice />
          <RestoredNotice onDiscard={startOver} />
          <RecordLayout />
          <RecordPanels />
        </div>
        <SaveBar onDiscard={startOver} />
      </form>
      <RowDialogs />
    </SessionContext>
  )
}

function LockNotice(): ReactNode {
  const reason = useSelected(({ model, entity, draft }) => {
    const { cannot, title } = getEntity(model, entity)
    const { state, denied, deleted } = rowOf(draft, rootId)
    if (state === 'new') return cannot.create
    if (deleted && deletesSoftly(getEntity(model, entity))) return undefined
    return (
      cannot.update ??
      (denied?.includes('update') && `You are not allowed to change this ${inSentence(title)}.`)
    )
  })
  return reason && <Notice className="mb-5">{reason}</Notice>
}
