import { useEffect, useEffectEvent, useState, type ReactNode } from 'react'
import { isPageStanding } from '@/components/api/page-standing'
import { withBase } from '@/components/navigation/base-path'
import { useRouter } from '@/components/navigation/router'
import { buttonStyles } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import { signInPage, type CurrentUser } from '@/lib/model/wire/accounts'
import { ChangedDialog } from './changed-dialog'
import { ProviderLink } from './provider-link'
import { SignInForm } from './sign-in-form'

interface Props {
  user: CurrentUser
  provider?: string
  onEnd: (signedIn: boolean) => void
}

const pollMs = 1500

async function signedInAs(): Promise<CurrentUser | undefined> {
  const response = await fetch(withBase('/api/session')).catch(() => undefined)
  return response?.ok ? response.json() : undefined
}

/** Signs the same person in again without leaving the page, so that nothing they typed is lost. */
export function ExpiredDialog({ user, provider, onEnd }: Props): ReactNode {
  const router = useRouter()
  const [waitsForTab, setWaitsForTab] = useState(false)
  const [other, setOther] = useState<CurrentUser>()

  function carryOn(): void {
    // The page was opened before there were accounts, and still shows the local user.
    if (user.local) router.refresh()
    onEnd(true)
  }

  const look = useEffectEvent(async () => {
    const now = await signedInAs()
    if (now && (user.local || isPageStanding(now.standing))) carryOn()
    else setOther(now)
  })

  useEffect(() => {
    const onReturn = (): void => void look()
    const timer = waitsForTab ? setInterval(onReturn, pollMs) : undefined
    addEventListener('focus', onReturn)
    // The request may have been refused because someone else is signed in.
    void signedInAs().then((now) => !user.local && !isPageStanding(now?.standing) && setOther(now))
    return () => {
      clearInterval(timer)
      removeEventListener('focus', onReturn)
    }
  }, [waitsForTab, user.local])

  if (other) return <ChangedDialog user={user} now={other} onEnd={onEnd} />
  return (
    <Dialog
      open
      persistent
      size="sm"
      title={user.local ? 'Sign in to continue' : 'Sign in again'}
      description={`${user.local ? 'Inlay now has accounts.' : 'Your sign-in has ended.'} Nothing on this page is lost, and it carries on once you are in.`}
      initialFocus={false}
      onOpenChange={() => onEnd(false)}
    >
      {user.hosted ? (
        <a
          href={withBase(signInPage)}
          target="_blank"
          className={buttonStyles({ variant: 'primary' })}
          onClick={() => setWaitsForTab(true)}
        >
          Sign in, in a new tab
        </a>
      ) : (
        <SignInForm
          email={user.local ? undefined : user.email}
          alternative={
            provider && (
              <ProviderLink
                provider={provider}
                next="/"
                target="_blank"
                onClick={() => setWaitsForTab(true)}
              />
            )
          }
          onSignedIn={carryOn}
        />
      )}
    </Dialog>
  )
}
