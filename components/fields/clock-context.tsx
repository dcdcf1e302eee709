'use client'

import { createContext, use, useEffect, type ReactNode } from 'react'
import { rememberClock } from './last-clock'

const ClockContext = createContext<string | undefined>(undefined)

/** The clock that this browser had on its last visit, if it has been here. */
export const useLastClock = (): string | undefined => use(ClockContext)

export function ClockProvider({ clock, children }: { clock?: string; children: ReactNode }): ReactNode {
  useEffect(rememberClock, [])
  return <ClockContext value={clock}>{children}</ClockContext>
}
