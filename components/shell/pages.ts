import { CircleUser, History, House, Network, Users, type LucideIcon } from 'lucide-react'
import { accountsPage, profilePage, type CurrentUser } from '@/lib/model/wire/accounts'
import { schemaAddress } from '@/lib/model/wire/addresses'
import { activityAddress } from '@/lib/model/wire/history'

/** One of Inlay's own pages, which belong to no entity. */
export interface OwnPage {
  label: string
  address: string
  Icon: LucideIcon
}

/** The pages at the foot of the sidebar. */
export function toolPages({ admin, local, hosted }: CurrentUser): OwnPage[] {
  return [
    { label: 'Activity', address: activityAddress(), Icon: History },
    { label: 'Schema', address: schemaAddress(), Icon: Network },
    ...(admin && !hosted
      ? [{ label: local ? 'Set up sign-in' : 'Accounts', address: accountsPage, Icon: Users }]
      : []),
  ]
}

export function allPages(user: CurrentUser): OwnPage[] {
  return [
    { label: 'Home', address: '/', Icon: House },
    ...toolPages(user),
    ...(user.local || user.hosted ? [] : [{ label: 'Your account', address: profilePage, Icon: CircleUser }]),
  ]
}
