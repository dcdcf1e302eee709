'use client'

import { createContext, use, useRef, useState, type ReactNode } from 'react'
import { request } from '@/components/api/request'
import { usePathname, useRouter } from '@/components/navigation/router'
import { toast } from '@/components/ui/toast'

interface Pins {
  pins: string[]
  setPinned: (entity: string, isPinned: boolean) => void
}

const PinsContext = createContext<Pins>({ pins: [], setPinned: () => undefined })

export const usePins = (): Pins => use(PinsContext)

/** A pin shows at once, and is taken back if the server does not keep it. */
export function PinsProvider({ stored, children }: { stored: string[]; children: ReactNode }): ReactNode {
  const router = useRouter()
  const isHome = usePathname() === '/'
  const [pins, setPins] = useState(stored)
  // Sent in turn, so that a quick pin and unpin cannot arrive the other way round.
  const sending = useRef(Promise.resolve())

  function setPinned(entity: string, isPinned: boolean): void {
    const show = (shown: boolean): void =>
      setPins((now) => [...now.filter((name) => name !== entity), ...(shown ? [entity] : [])])
    show(isPinned)
    sending.current = sending.current
      .then(() => request(`/api/pins/${entity}`, { method: isPinned ? 'POST' : 'DELETE' }))
      .then(
        () => (isHome ? router.refresh() : undefined),
        (error: Error) => {
          show(!isPinned)
          toast(`The pin was not ${isPinned ? 'kept' : 'removed'}. ${error.message}`, 'danger')
        },
      )
  }

  return <PinsContext value={{ pins, setPinned }}>{children}</PinsContext>
}
