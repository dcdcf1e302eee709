'use client'

import { createContext, use, useLayoutEffect, type ReactNode } from 'react'
import { noteStanding } from '@/components/api/page-standing'
import { signInPrompt } from '@/components/api/sign-in-again'
import { onDemand } from '@/components/ui/on-demand'
import { useStore } from '@/components/ui/store'
import type { CurrentUser } from '@/lib/model/wire/accounts'

const ExpiredDialog = onDemand(async () => (await import('./expired-dialog')).ExpiredDialog)

const UserContext = createContext<CurrentUser | null>(null)

interface Props {
  user: CurrentUser
  /** The OpenID provider's name, if there is one. */
  provider?: string
  children: ReactNode
}

export function UserProvider({ user, provider, children }: Props): ReactNode {
  const prompt = useStore(signInPrompt)
  // Before the effects in which the screens make their first requests.
  useLayoutEffect(() => noteStanding(user.standing), [user.standing])
  return (
    <UserContext value={user}>
      {children}
      {prompt && <ExpiredDialog user={user} provider={provider} onEnd={prompt.settle} />}
    </UserContext>
  )
}

export function useUser(): CurrentUser {
  const user = use(UserContext)
  if (!user) throw new Error('useUser needs a UserProvider above it')
  return user
}
