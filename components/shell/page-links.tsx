import { LogOut } from 'lucide-react'
import type { ReactNode } from 'react'
import { Avatar } from '@/components/accounts/avatar'
import { useUser } from '@/components/accounts/user-context'
import { request } from '@/components/api/request'
import { removeAllDrafts } from '@/components/form/session/draft-storage'
import { withBase } from '@/components/navigation/base-path'
import { usePathname } from '@/components/navigation/router'
import { IconButton } from '@/components/ui/icon-button'
import { Link } from '@/components/ui/link'
import { toast } from '@/components/ui/toast'
import { profilePage, signInPage, type CurrentUser } from '@/lib/model/wire/accounts'
import { askToLeave } from './leave-guard'
import { useModel } from './model-context'
import { navLinkStyles } from './nav-link-styles'
import { customPages, toolPages, type OwnPage } from './pages'

function signOut(): void {
  request('/api/session', { method: 'DELETE' }).then(
    // A full load, so that nothing of the data stays in the page's memory.
    () => {
      removeAllDrafts()
      location.assign(withBase(signInPage))
    },
    (error: Error) => toast(`You are still signed in. ${error.message}`, 'danger'),
  )
}

function UserName({ name }: { name: string }): ReactNode {
  return (
    <>
      <span className="-mx-0.5">
        <Avatar small name={name} />
      </span>
      <span className="truncate">{name}</span>
    </>
  )
}

function SignOutButton({ onLeave }: { onLeave: () => void }): ReactNode {
  return (
    <IconButton label="Sign out" onClick={() => askToLeave(onLeave)}>
      <LogOut />
    </IconButton>
  )
}

function AccountLink({ user }: { user: CurrentUser }): ReactNode {
  const path = usePathname()
  return (
    <div className="flex items-center gap-0.5">
      <Link
        href={profilePage}
        title={user.email}
        aria-current={path === profilePage && 'page'}
        className={`${navLinkStyles} grow`}
      >
        <UserName name={user.name} />
      </Link>
      <SignOutButton onLeave={signOut} />
    </div>
  )
}

/** Their account and their sign-in are the host's. */
function HostUser({ user: { name, email, signOutUrl } }: { user: CurrentUser }): ReactNode {
  const leave = (address: string): void => {
    removeAllDrafts()
    location.assign(address)
  }
  return (
    <div className="flex items-center gap-0.5">
      <span title={email} className="flex h-7 min-w-0 grow items-center gap-2 px-2 text-muted">
        <UserName name={name} />
      </span>
      {signOutUrl && <SignOutButton onLeave={() => leave(signOutUrl)} />}
    </div>
  )
}

function Links({ pages }: { pages: OwnPage[] }): ReactNode {
  const path = usePathname()
  return pages.map(({ label, address, Icon }) => (
    <Link
      key={address}
      href={address}
      aria-current={path === address && 'page'}
      className={`${navLinkStyles} shrink-0`}
    >
      <Icon className="text-faint" />
      <span className="truncate">{label}</span>
    </Link>
  ))
}

export function PageLinks(): ReactNode {
  const user = useUser()
  const custom = customPages(useModel())
  return (
    <>
      {custom.length > 0 && (
        <nav
          aria-label="Custom pages"
          className="flex max-h-[30dvh] shrink-0 flex-col gap-px overflow-y-auto border-t p-2"
        >
          <Links pages={custom} />
        </nav>
      )}
      <nav aria-label="Tools" className="flex shrink-0 flex-col gap-px border-t p-2">
        <Links pages={toolPages(user)} />
        {user.hosted ? <HostUser user={user} /> : !user.local && <AccountLink user={user} />}
      </nav>
    </>
  )
}
