import { useEffect, useEffectEvent } from 'react'
import { useUndoToast } from '@/components/history/use-undo'
import { rootId, rowOf } from './draft/cells'
import type { Session } from './session/session'
import { useSelected, useSession } from './session/use-session'

/** Announces each save, and offers to undo it. */
export function useSavedToast(): void {
  const session = useSession()
  const saved = useSelected((state) => state.saved)
  const toast = useUndoToast()
  const announce = useEffectEvent(({ message, ...entry }: NonNullable<Session['saved']>) =>
    toast(message, entry, rowOf(session.draft, rootId)),
  )
  useEffect(() => {
    if (saved) announce(saved)
  }, [saved])
}
