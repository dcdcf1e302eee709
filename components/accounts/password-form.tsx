import type { ReactNode } from 'react'
import { request } from '@/components/api/request'
import { useInBrowser } from '@/components/fields/use-in-browser'
import { Button } from '@/components/ui/button'
import { toast } from '@/components/ui/toast'
import { lengthHelp, PasswordField } from './password-field'
import { SmallForm } from './small-form'
import { useSubmit } from './use-submit'
import { useUser } from './user-context'

export function PasswordForm(): ReactNode {
  const { email } = useUser()
  const ready = useInBrowser()
  const submission = useSubmit(async (body, form) => {
    await request('/api/password', { body })
    form.reset()
    toast('Password changed')
  })
  const { errors, busy } = submission
  return (
    <SmallForm submission={submission} className="max-w-sm">
      {/* Tells a password manager which entry to update. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <PasswordField
        label="Current password"
        name="current"
        autoComplete="current-password"
        error={errors.current}
      />
      <PasswordField
        label="New password"
        name="password"
        autoComplete="new-password"
        help={lengthHelp}
        error={errors.password}
      />
      <Button type="submit" className="self-start" disabled={!ready} busy={busy}>
        Change password
      </Button>
    </SmallForm>
  )
}
