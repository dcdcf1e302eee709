'use client'

import type { ReactNode } from 'react'
import { withBase } from '@/components/navigation/base-path'
import { Logo } from '@/components/shell/logo'
import { Notice } from '@/components/ui/notice'
import { ProviderLink } from './provider-link'
import { SignInForm } from './sign-in-form'

interface Props {
  title: string
  next: string
  provider?: string
  /** The code that a failed sign-in through the provider came back with. */
  error?: string
  hasAccounts: boolean
}

/** Anyone can write a link with an error in it, so none of its words are shown. */
function explain(error: string, provider: string): string {
  if (error === 'no_account') return 'There is no account for your email address. Ask an admin to add one.'
  if (error === 'unverified' || error === 'account_not_linked')
    return `Your email address is not verified with ${provider}.`
  if (error === 'unmanaged')
    return 'That is a personal Google account. Use one that your organisation manages, or a password.'
  if (error === 'unreachable') return `Inlay cannot reach ${provider}. Try again, or use a password.`
  if (error === 'access_denied') return `Signing in with ${provider} was cancelled or refused.`
  return `Signing in with ${provider} failed. Try again.`
}

export function SignInScreen({ title, next, provider, error, hasAccounts }: Props): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center bg-panel px-4 pt-[max(2rem,16dvh)] pb-8">
      <Logo large />
      <h1 className="mt-4 max-w-sm text-center text-xl font-semibold text-balance wrap-anywhere">
        Sign in to {title}
      </h1>
      <div className="mt-6 flex w-full max-w-88 flex-col gap-4 rounded-xl border bg-raised p-6 shadow-control">
        {!hasAccounts && (
          <Notice tone="warning" title="There are no accounts">
            Add one on the server with <code className="text-xs">inlay user add</code>.
          </Notice>
        )}
        {provider && error && <Notice tone="danger">{explain(error, provider)}</Notice>}
        <SignInForm
          alternative={provider && <ProviderLink provider={provider} next={next} />}
          onSignedIn={() => location.replace(withBase(next) + location.hash)}
        />
      </div>
      <p className="mt-5 text-center text-xs text-muted">Forgot your password? An admin can set a new one.</p>
    </main>
  )
}
