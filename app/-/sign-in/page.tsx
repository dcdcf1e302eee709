import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { SignInScreen } from '@/components/accounts/sign-in-screen'
import { hasAccounts } from '@/lib/access/accounts/list'
import { providerName } from '@/lib/config/sign-in'
import { running } from '@/lib/http/running'
import { returnPath } from '@/lib/wire/accounts'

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
