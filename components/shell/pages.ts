import { CircleUser, History, House, LayoutTemplate, Network, Users, type LucideIcon } from 'lucide-react'
import type { Model } from '@/lib/model/entities/types'
import { accountsPage, profilePage, type CurrentUser } from '@/lib/model/wire/accounts'
import { schemaAddress } from '@/lib/model/wire/addresses'
import { customPageAddress } from '@/lib/model/wire/custom'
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

/** The pages that the user's own components fill. */
export const customPages = ({ pages = [] }: Model): OwnPage[] =>
  pages.map(({ name, title }) => ({ label: title, address: customPageAddress(name), Icon: LayoutTemplate }))

export function allPages(user: CurrentUser, model: Model): OwnPage[] {
  return [
    { label: 'Home', address: '/', Icon: House },
    ...customPages(model),
    ...toolPages(user),
    ...(user.local || user.hosted ? [] : [{ label: 'Your account', address: profilePage, Icon: CircleUser }]),
  ]
}
