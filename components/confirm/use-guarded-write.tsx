import { useRef, useState, type ReactNode } from 'react'
import { Refusal } from '@/lib/model/wire/refusal'
import { unseenEditsIn, type UnseenEdit } from './base'
import { consequencesIn, wasTold, type Told } from './consequences'
import { ConsequencesDialog } from './consequences-dialog'
import { QuestionDialog } from './question-dialog'
import { UnseenEditList } from './unseen-edit-list'

/** What the user has agreed to so far. It outlasts a failure, so that trying again repeats the same request. */
export interface Agreed {
  /** The value of `?ask=`. */
  ask: string
  overruled: UnseenEdit[]
  /** How many records match, if that has grown. */
  count?: number
}

export interface Guard {
  /** What the user has pressed: "Save", "Delete", or an action's label. */
  verb: string
  told?: Told
  /** The user has stopped at someone else's edit, so what is on screen is known to be old. */
  onOutdated?: () => void
}

export interface GuardedWrite {
  /** To be rendered inside the dialog that the write is made from. */
  question: ReactNode
  /** Sends until the write is stored, or gives nothing if the user stops at a question. Other refusals are thrown. */
  write: <T>(send: (agreed: Agreed) => Promise<T>, guard: Guard) => Promise<T | undefined>
}

type Answer = (goesOn: boolean) => void

/** Makes a write that the server may answer with a question: about its consequences, or about unseen edits. */
export function useGuardedWrite(): GuardedWrite {
  const [question, setQuestion] = useState<ReactNode>()
  const agreed = useRef<Agreed>({ ask: '1', overruled: [] })

  const ask = (render: (onAnswer: Answer) => ReactNode): Promise<boolean> =>
    new Promise<boolean>((resolve) => setQuestion(render(resolve))).finally(() => setQuestion(undefined))

  async function consult(
    refused: Refusal,
    { verb, told, onOutdated }: Guard,
  ): Promise<Partial<Agreed> | false> {
    const consequences = consequencesIn(refused)
    if (consequences) {
      const goesOn =
        (told && wasTold(consequences, told)) ||
        (await ask((onAnswer) => <ConsequencesDialog {...{ consequences, verb, onAnswer }} />))
      return goesOn && { ask: consequences.token }
    }
    const edits = unseenEditsIn(refused.errors)
    const growth = refused.errors.find(
      ({ code, path }) => code === 'conflict' && !path.length && !edits.length,
    )
    if (!growth && edits.length < refused.errors.length) throw refused
    const goesOn = await ask((onAnswer) => (
      <QuestionDialog
        title={growth ? 'More records match than you saw' : 'Someone else has changed this since you saw it'}
        description={`Nothing has been changed yet. ${growth ? 'Going on takes them all in.' : 'If you go on, their changes may be lost.'}`}
        confirmLabel={`${verb} anyway`}
        onAnswer={onAnswer}
      >
        {growth ? <p>{growth.message}</p> : <UnseenEditList edits={edits} />}
      </QuestionDialog>
    ))
    if (!goesOn) onOutdated?.()
    if (growth) return goesOn && { count: Number(growth.theirs) }
    return goesOn && { overruled: [...agreed.current.overruled, ...edits] }
  }

  async function write<T>(send: (agreed: Agreed) => Promise<T>, guard: Guard): Promise<T | undefined> {
    for (;;) {
      try {
        return await send(agreed.current)
      } catch (error) {
        if (!(error instanceof Refusal) || error.status !== 409) throw error
        const more = await consult(error, guard)
        if (!more) return undefined
        agreed.current = { ...agreed.current, ...more }
      }
    }
  }

  return { question, write }
}
