import type { Metadata } from 'next'
import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { AccountsScreen } from '@/components/accounts/accounts-screen'
import { FirstAccount } from '@/components/accounts/first-account'
import { accountList } from '@/lib/features/accounts/list'
import { providerName } from '@/lib/model/config/sign-in'
import { running } from '@/lib/server/running'
import { pageIdentity, pageUser } from '../../context'

export const metadata: Metadata = { title: 'Accounts' }

export default async function AccountsPage(): Promise<ReactNode> {
  const user = await pageUser()
  if (!user?.admin || user.hosted || (await pageIdentity())?.by === 'token') notFound()
  if (user.local) return <FirstAccount />
  const { store, config } = running()
  return <AccountsScreen {...await accountList(store, config)} provider={providerName(config.signIn)} />
}
