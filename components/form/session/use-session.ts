'use client'

import { createContext, use, useSyncExternalStore } from 'react'
import { cellName } from '../draft/cells'
import type { Place } from '../draft/types'
import type { Session } from './session'

export const SessionContext = createContext<Session | null>(null)

export function useSession(): Session {
  const session = use(SessionContext)
  if (!session) throw new Error('This component belongs inside a record form')
  return session
}

/** Renders again only when what it selects is no longer the same value, so `select` must not build one. */
export function useSelected<T>(select: (session: Session) => T): T {
  const session = useSession()
  const read = (): T => select(session)
  return useSyncExternalStore(session.subscribe, read, read)
}

export function useError(place: Place): string | undefined {
  const cell = cellName(place)
  return useSelected(({ errors }) => errors[cell]?.message)
}
