'use client'

import { clsx } from 'clsx'
import { CircleAlert } from 'lucide-react'
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react'
import { commitFocusedInput } from '@/components/custom/input-focus'
import { cancelUploads, useUploads } from '@/components/fields/files/uploads'
import { useLeaveGuard } from '@/components/shell/leave-guard'
import { Button } from '@/components/ui/button'
import { ConfirmDialog } from '@/components/ui/confirm-dialog'
import { Kbd } from '@/components/ui/kbd'
import { onDemand } from '@/components/ui/on-demand'
import { useModifier } from '@/components/ui/use-modifier'
import { formatCount } from '@/components/ui/wording'
import type { Model } from '@/lib/model/entities/types'
import { rootId, rowOf } from './draft/cells'
import { isLocked } from './draft/members'
import { SaveNotices } from './save-notices'
import { outlastsReload } from './session/outlasts-reload'
import { watchPasteUndo } from './session/paste-undo'
import { revealProblem } from './session/reveal'
import { save } from './session/save'
import type { Session } from './session/session'
import { useSelected, useSession } from './session/use-session'
import { useSavedToast } from './use-saved-toast'

const ReviewDialog = onDemand(async () => (await import('./review/review-dialog')).ReviewDialog)

const ConsequencesDialog = onDemand(
  async () => (await import('@/components/confirm/consequences-dialog')).ConsequencesDialog,
)

function useSaveShortcut(session: Session): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (
        event.key.toLowerCase() !== 's' ||
        !(event.ctrlKey || event.metaKey) ||
        event.altKey ||
        event.shiftKey
      )
        return
      event.preventDefault()
      const isCovered = session.dialogs.length > 0 || session.comparing
      if (event.repeat || isCovered || isLocked(session, rootId)) return
      commitFocusedInput()
      void save(session)
    }
    addEventListener('keydown', onKeyDown, true)
    return () => removeEventListener('keydown', onKeyDown, true)
  }, [session])
}

function ProblemCount(): ReactNode {
  const session = useSession()
  const count = useSelected(({ errors }) => Object.keys(errors).length)
  const last = useRef<string>(undefined)
  return (
    <span role="status" className="flex empty:hidden">
      {count > 0 && (
        <button
          type="button"
          title="Go to the next problem"
          className="flex h-7 items-center gap-1.5 rounded-md bg-danger-soft px-2 font-medium whitespace-nowrap text-danger-ink"
          onClick={() => (last.current = revealProblem(session, last.current))}
        >
          <CircleAlert />
          {count === 1 ? '1 problem' : `${formatCount(count)} problems`}
        </button>
      )}
    </span>
  )
}

export function SaveBar({ onDiscard }: { onDiscard: () => void }): ReactNode {
  const session = useSession()
  const summary = useSelected((state) => state.summary)
  const saving = useSelected((state) => state.saving)
  const question = useSelected((state) => state.question)
  const isNew = useSelected(({ draft }) => rowOf(draft, rootId).state === 'new')
  const locked = useSelected((state) => isLocked(state, rootId))
  const [asking, setAsking] = useState<'discard' | 'review'>()
  if (saving && asking) setAsking(undefined)
  const modifier = useModifier()
  const dirty = summary.length > 0
  const text = dirty ? summary.join(' · ') : isNew ? 'Not saved yet' : 'No unsaved changes'
  const uploads = useUploads().length
  useEffect(() => cancelUploads, [session])
  const outlasts = useCallback(
    (model: Model) => uploads === 0 && outlastsReload(session, model),
    [session, uploads],
  )
  useLeaveGuard(dirty || uploads > 0, session.autosave.forget, outlasts)
  useSavedToast()
  useEffect(() => watchPasteUndo(session), [session])
  useSaveShortcut(session)

  if (locked) return null
  return (
    <div
      role="region"
      aria-label="Unsaved changes"
      className="sticky bottom-0 z-20 mt-auto border-t bg-canvas px-4 md:px-6"
    >
      <SaveNotices />
      <div className="flex min-h-10.75 flex-wrap items-center justify-end gap-x-2 gap-y-1.5 py-1 max-sm:py-2">
        <div className={clsx('flex min-w-0 flex-1 items-center gap-2', dirty && 'max-sm:basis-full')}>
          <ProblemCount />
          {uploads > 0 && (
            <p role="status" className="shrink-0 font-medium text-accent-ink">
              {saving ? 'Saving after' : 'Uploading'} {uploads} {saving ? 'upload' : 'file'}
              {uploads > 1 && 's'}…
            </p>
          )}
          {dirty && <span className="size-1.5 shrink-0 rounded-full bg-accent" />}
          <p title={text} className={clsx('truncate', !dirty && 'text-faint')}>
            {text}
          </p>
        </div>
        {dirty && (
          <>
            <Button variant="ghost" disabled={saving} onClick={() => setAsking('discard')}>
              Discard
            </Button>
            <Button
              disabled={saving}
              onPointerEnter={ReviewDialog.preload}
              onClick={() => setAsking('review')}
            >
              Review
            </Button>
          </>
        )}
        <Button
          type="submit"
          variant={dirty || isNew ? 'primary' : 'secondary'}
          busy={saving}
          aria-keyshortcuts="Control+S Meta+S"
        >
          Save
          <Kbd aria-hidden>{modifier} S</Kbd>
        </Button>
      </div>
      {question && (
        <ConsequencesDialog verb="Save" consequences={question.consequences} onAnswer={question.answer} />
      )}
      {asking === 'review' && <ReviewDialog onClose={() => setAsking(undefined)} />}
      {asking === 'discard' && (
        <ConfirmDialog
          open
          danger
          title="Discard your changes?"
          description={text}
          cancelLabel="Keep editing"
          confirmLabel="Discard changes"
          onOpenChange={() => setAsking(undefined)}
          onConfirm={() => {
            setAsking(undefined)
            onDiscard()
          }}
        />
      )}
    </div>
  )
}
