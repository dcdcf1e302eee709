import type { Metadata } from 'next'
import { notFound, redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { ProfileScreen } from '@/components/accounts/profile-screen'
import { storedHash } from '@/lib/features/accounts/passwords'
import { listTokens } from '@/lib/features/accounts/tokens'
import { accountsPage } from '@/lib/model/wire/accounts'
import { running } from '@/lib/server/running'
import { pageIdentity } from '../../context'

export const metadata: Metadata = { title: 'Your account' }

export default async function ProfilePage(): Promise<ReactNode> {
  const identity = await pageIdentity()
  if (identity?.by === 'local') redirect(accountsPage)
  if (identity?.by !== 'session') notFound()
  const { store } = running()
  const { id } = identity.user
  return (
    <ProfileScreen tokens={await listTokens(store, id)} hasPassword={!!(await storedHash(store.db, id))} />
  )
}
