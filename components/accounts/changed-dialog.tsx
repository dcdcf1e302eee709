import type { ReactNode } from 'react'
import { waiveStanding } from '@/components/api/page-standing'
import { Button } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import type { CurrentUser } from '@/lib/model/wire/accounts'

interface Props {
  /** Who opened the page, and who is signed in now. */
  user: CurrentUser
  now: CurrentUser
  onEnd: (carriesOn: boolean) => void
}

/** Stops a page from acting for another person, or another tenant, than it was opened for. */
export function ChangedDialog({ user, now, onEnd }: Props): ReactNode {
  const isSamePerson = now.id === user.id
  const change = isSamePerson
    ? 'Your access has changed since this page was opened, as when you switch organisation.'
    : `This page was opened by ${user.name}, but ${now.name} is signed in now.`

  function carryOn(): void {
    waiveStanding()
    onEnd(true)
  }

  return (
    <Dialog
      open
      persistent
      size="sm"
      title="Your sign-in has changed"
      description={`${change} Nothing was saved. Switch back in another tab, and this page carries on.`}
      initialFocus={false}
      onOpenChange={() => onEnd(false)}
    >
      <div className="flex flex-wrap justify-end gap-2">
        {isSamePerson && <Button onClick={carryOn}>Carry on with the new access</Button>}
        <Button variant="primary" onClick={() => location.reload()}>
          Reload
        </Button>
      </div>
    </Dialog>
  )
}
