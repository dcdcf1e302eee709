'use client'

import type { ReactNode } from 'react'
import { PageHeader } from '@/components/shell/page-header'
import { Badge } from '@/components/ui/badge'
import type { Token } from '@/lib/model/wire/accounts'
import { Avatar } from './avatar'
import { PasswordForm } from './password-form'
import { Section } from './section'
import { TokenList } from './token-list'
import { useUser } from './user-context'

export function ProfileScreen({ tokens, hasPassword }: { tokens: Token[]; hasPassword: boolean }): ReactNode {
  const user = useUser()
  return (
    <>
      <PageHeader title="Your account" />
      <div className="max-w-5xl divide-y px-4 md:px-6">
        <div className="flex items-center gap-3 py-6">
          <Avatar name={user.name} />
          <div className="min-w-0">
            <p className="flex items-center gap-2">
              <span className="truncate font-medium">{user.name}</span>
              <Badge tone={user.admin ? 'accent' : 'neutral'}>{user.role}</Badge>
            </p>
            <p className="truncate text-muted">{user.email}</p>
          </div>
        </div>
        {hasPassword && (
          <Section title="Password" about="Changing it signs you out everywhere else.">
            <PasswordForm />
          </Section>
        )}
        <Section
          title="API tokens"
          about="A script that sends one as a Bearer token can read and change what you can."
        >
          <TokenList tokens={tokens} />
        </Section>
      </div>
    </>
  )
}
