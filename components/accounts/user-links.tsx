import { History, LogOut, Network, Users } from 'lucide-react'
import { usePathname } from 'next/navigation'
import type { ReactNode } from 'react'
import { request } from '@/components/api/request'
import { askToLeave } from '@/components/shell/leave-guard'
import { IconButton } from '@/components/ui/icon-button'
import { Link } from '@/components/ui/link'
import { toast } from '@/components/ui/toast'
import { accountsPage, profilePage, signInPage } from '@/lib/wire/accounts'
import { schemaAddress } from '@/lib/wire/addresses'
import { activityAddress } from '@/lib/wire/history'
import { Avatar } from './avatar'
import { useUser } from './user-context'

const linkStyles =
  'flex h-7 min-w-0 grow items-center gap-2 rounded-md px-2 text-muted -outline-offset-2 hover:bg-hover hover:text-ink aria-[current=page]:bg-selected aria-[current=page]:font-medium aria-[current=page]:text-ink pointer-coarse:h-9'

function signOut(): void {
  request('/api/session', { method: 'DELETE' }).then(
    // A full load, so that nothing of the data stays in the page's memory.
    () => location.assign(signInPage),
    (error: Error) => toast(`You are still signed in. ${error.message}`, 'danger'),
  )
}

export function UserLinks(): ReactNode {
  const user = useUser()
  const path = usePathname()
  return (
    <nav aria-label="Account" className="flex shrink-0 flex-col gap-px border-t p-2">
      <Link
        href={activityAddress()}
        aria-current={path === activityAddress() && 'page'}
        className={linkStyles}
      >
        <History className="text-faint" />
        Activity
      </Link>
      <Link href={schemaAddress()} aria-current={path === schemaAddress() && 'page'} className={linkStyles}>
        <Network className="text-faint" />
        Schema
      </Link>
      {user.admin && (
        <Link href={accountsPage} aria-current={path === accountsPage && 'page'} className={linkStyles}>
          <Users className="text-faint" />
          {user.local ? 'Set up sign-in' : 'Accounts'}
        </Link>
      )}
      {!user.local && (
        <div className="flex items-center gap-0.5">
          <Link
            href={profilePage}
            title={user.email}
            aria-current={path === profilePage && 'page'}
            className={linkStyles}
          >
            <span className="-mx-0.5">
              <Avatar small name={user.name} />
            </span>
            <span className="truncate">{user.name}</span>
          </Link>
          <IconButton label="Sign out" onClick={() => askToLeave(signOut)}>
            <LogOut />
          </IconButton>
        </div>
      )}
    </nav>
  )
}
