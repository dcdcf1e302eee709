'use client'

import type { ReactNode } from 'react'
import { request } from '@/components/api/request'
import { useInBrowser } from '@/components/fields/use-in-browser'
import { PageHeader } from '@/components/shell/page-header'
import { Button } from '@/components/ui/button'
import { TextField } from './labelled'
import { lengthHelp, PasswordField } from './password-field'
import { Section } from './section'
import { SmallForm } from './small-form'
import { useSubmit } from './use-submit'

export function FirstAccount(): ReactNode {
  const ready = useInBrowser()
  const submission = useSubmit(async ({ email, name, password = '' }) => {
    await request('/api/accounts', { body: { email, name, password, role: 'admin' } })
    await request('/api/session', { body: { email, password } }).finally(() => location.reload())
  })
  const { errors } = submission
  return (
    <>
      <PageHeader title="Set up sign-in" />
      <div className="max-w-4xl px-4 md:px-6">
        <Section
          title="The first account"
          about="Inlay has no accounts, so anyone on this machine can use it, and nobody else. This account turns sign-in on. It is an admin, and can add the others."
        >
          <SmallForm submission={submission} className="max-w-sm">
            <TextField label="Email" name="email" type="email" autoComplete="username" error={errors.email} />
            <TextField
              label="Name"
              name="name"
              autoComplete="name"
              placeholder="Optional"
              error={errors.name}
            />
            <PasswordField
              label="Password"
              name="password"
              autoComplete="new-password"
              help={lengthHelp}
              error={errors.password}
            />
            <Button
              type="submit"
              variant="primary"
              className="self-start"
              disabled={!ready}
              busy={submission.busy}
            >
              Create account and sign in
            </Button>
          </SmallForm>
        </Section>
      </div>
    </>
  )
}
