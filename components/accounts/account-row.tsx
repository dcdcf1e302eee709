import { Ellipsis, LogOut, Pencil, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { Badge } from '@/components/ui/badge'
import { IconButton } from '@/components/ui/icon-button'
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu'
import type { Account } from '@/lib/model/wire/accounts'
import { Avatar } from './avatar'
import type { Removal } from './confirm-removal'
import { useUser } from './user-context'

interface Props {
  account: Account
  /** The built-in role that the account's own starts from. */
  base?: string
  onEdit: () => void
  onRemove: (removal: Removal) => void
}

function activity({ hasPassword, sessions, tokens }: Account): string {
  const facts = [
    sessions > 0 && 'Signed in',
    tokens > 0 && `${tokens} API ${tokens === 1 ? 'token' : 'tokens'}`,
    !hasPassword && 'No password',
  ]
  return facts.filter(Boolean).join(' · ')
}

const revocationOf = ({ id, email }: Account, own: boolean): Removal => ({
  address: `/api/accounts/${id}/access`,
  title: `Sign ${email} out everywhere?`,
  description: `Every ${own ? 'other ' : ''}sign-in ends at once, and every API token is revoked. The password stays.`,
  confirmLabel: 'Sign out everywhere',
  done: 'Signed out everywhere',
})

const removalOf = ({ id, email }: Account, own: boolean): Removal => ({
  address: `/api/accounts/${id}`,
  title: `Remove ${email}?`,
  description: `${own ? 'This is your own account. ' : ''}Its sign-ins and API tokens stop working at once. No data is deleted.`,
  confirmLabel: 'Remove account',
  done: 'Account removed',
})

export function AccountRow({ account, base, onEdit, onRemove }: Props): ReactNode {
  const own = useUser().id === account.id
  const trigger = (
    <IconButton label={`Actions for ${account.email}`}>
      <Ellipsis />
    </IconButton>
  )
  return (
    <li className="flex items-center gap-3 px-3 py-2.5">
      <Avatar name={account.name} />
      <button type="button" className="group min-w-0 flex-1 rounded-sm text-left" onClick={onEdit}>
        <span className="flex items-center gap-2">
          <span className="truncate font-medium group-hover:underline">{account.name}</span>
          {own && <Badge>You</Badge>}
        </span>
        <span className="block truncate text-muted">{account.email}</span>
      </button>
      <span className="text-xs text-muted max-sm:hidden">{activity(account)}</span>
      <span className="flex justify-end sm:min-w-20">
        <Badge tone={base === 'admin' ? 'accent' : base ? 'neutral' : 'warning'}>{account.role}</Badge>
      </span>
      <Menu trigger={trigger}>
        <MenuItem onClick={onEdit}>
          <Pencil />
          Edit
        </MenuItem>
        <MenuItem onClick={() => onRemove(revocationOf(account, own))}>
          <LogOut />
          Sign out everywhere
        </MenuItem>
        <MenuSeparator />
        <MenuItem danger onClick={() => onRemove(removalOf(account, own))}>
          <Trash2 />
          Remove
        </MenuItem>
      </Menu>
    </li>
  )
}
