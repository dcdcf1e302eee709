'use client'

import { useState, type ReactNode } from 'react'
import { useRouter } from '@/components/navigation/router'
import { returnAddress } from '@/components/shell/places'
import { Button } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import { formatCount, inSentence } from '@/components/ui/wording'
import { listAddress } from '@/lib/model/wire/addresses'
import { cellName, entityOf, rootId } from '../draft/cells'
import type { Choices, Side } from '../draft/resolve'
import { discard, saveChoices } from '../session/save'
import { useSelected, useSession } from '../session/use-session'
import { ConflictView } from './conflict-view'
import { questionsOf } from './questions'

/** Shows theirs beside mine. Nothing in the form changes until every choice is made and confirmed. */
export function ConflictDialog(): ReactNode {
  const router = useRouter()
  const session = useSession()
  const conflicts = useSelected((state) => state.conflicts)
  const questions = conflicts.flatMap((conflict) => questionsOf(session, conflict))
  const [choices, setChoices] = useState<Choices>(() =>
    Object.fromEntries(questions.map(({ cell, preset }) => [cell, preset])),
  )
  const contested = questions.filter(({ preset }) => !preset)
  const left = contested.filter(({ cell }) => !choices[cell]).length
  const isGone = conflicts.some(({ id, kind }) => id === rootId && kind === 'deleted')
  const leaves = isGone && choices[cellName({ id: rootId, name: '' })] === 'theirs'

  const close = (): void => session.show(() => void (session.comparing = false))
  const chooseAll = (side: Side): void =>
    setChoices({ ...choices, ...Object.fromEntries(contested.map(({ cell }) => [cell, side])) })
  const confirm = (): void => {
    if (!leaves) return void saveChoices(session, choices)
    discard(session)
    router.replace(returnAddress(listAddress(session.entity)))
  }

  return (
    <Dialog
      open
      persistent
      size="lg"
      title={`Someone else ${isGone ? 'deleted' : 'changed'} this ${inSentence(entityOf(session, rootId).title)}`}
      description={`Nothing has been saved yet. Choose what to keep${isGone ? '.' : '; the rest of your changes and theirs are kept as they are.'}`}
      onOpenChange={close}
      footer={
        <>
          {contested.length > 1 && (
            <div className="mr-auto flex items-center gap-1 max-sm:basis-full">
              <Button variant="ghost" className="-ml-3" onClick={() => chooseAll('theirs')}>
                All theirs
              </Button>
              <Button variant="ghost" onClick={() => chooseAll('mine')}>
                All mine
              </Button>
              <span role="status" className="ml-1 text-muted">
                {left > 0 && `${formatCount(left)} to choose`}
              </span>
            </div>
          )}
          <Button onClick={close}>Back to the form</Button>
          <Button variant={leaves ? 'danger' : 'primary'} disabled={left > 0} onClick={confirm}>
            {leaves ? 'Discard and leave' : 'Save'}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-3">
        {conflicts.map((conflict) => (
          <ConflictView
            key={conflict.id}
            conflict={conflict}
            choices={choices}
            onChoose={(cell, side) => setChoices({ ...choices, [cell]: side })}
          />
        ))}
      </div>
    </Dialog>
  )
}
