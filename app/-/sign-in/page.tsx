import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { SignInScreen } from '@/components/accounts/sign-in-screen'
import { hasAccounts } from '@/lib/features/accounts/list'
import { providerName } from '@/lib/model/config/sign-in'
import { returnPath } from '@/lib/model/wire/accounts'
import { running } from '@/lib/server/running'

interface Props {
  searchParams: Promise<Record<string, string | string[] | undefined>>
}

export const metadata: Metadata = { title: 'Sign in' }

export default async function SignInPage({ searchParams }: Props): Promise<ReactNode> {
  const { next, error } = await searchParams
  const { model, config, store } = running()
  return (
    <SignInScreen
      title={model.title}
      next={returnPath(next)}
      provider={providerName(config.signIn)}
      error={error?.toString()}
      hasAccounts={await hasAccounts(store)}
    />
  )
}
