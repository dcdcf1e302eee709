import { LogOut } from 'lucide-react'
import { usePathname } from 'next/navigation'
import type { ReactNode } from 'react'
import { Avatar } from '@/components/accounts/avatar'
import { useUser } from '@/components/accounts/user-context'
import { request } from '@/components/api/request'
import { removeAllDrafts } from '@/components/form/session/draft-storage'
import { IconButton } from '@/components/ui/icon-button'
import { Link } from '@/components/ui/link'
import { toast } from '@/components/ui/toast'
import { profilePage, signInPage } from '@/lib/model/wire/accounts'
import { askToLeave } from './leave-guard'
import { navLinkStyles } from './nav-link-styles'
import { toolPages } from './pages'

function signOut(): void {
  request('/api/session', { method: 'DELETE' }).then(
    // A full load, so that nothing of the data stays in the page's memory.
    () => {
      removeAllDrafts()
      location.assign(signInPage)
    },
    (error: Error) => toast(`You are still signed in. ${error.message}`, 'danger'),
  )
}

export function PageLinks(): ReactNode {
  const user = useUser()
  const path = usePathname()
  return (
    <nav aria-label="Tools" className="flex shrink-0 flex-col gap-px border-t p-2">
      {toolPages(user).map(({ label, address, Icon }) => (
        <Link
          key={address}
          href={address}
          aria-current={path === address && 'page'}
          className={navLinkStyles}
        >
          <Icon className="text-faint" />
          {label}
        </Link>
      ))}
      {!user.local && (
        <div className="flex items-center gap-0.5">
          <Link
            href={profilePage}
            title={user.email}
            aria-current={path === profilePage && 'page'}
            className={`${navLinkStyles} grow`}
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
