import type { ReactNode } from 'react'
import { request } from '@/components/api/request'
import { useInBrowser } from '@/components/fields/use-in-browser'
import { Button } from '@/components/ui/button'
import { TextField } from './labelled'
import { PasswordField } from './password-field'
import { SmallForm } from './small-form'
import { useSubmit } from './use-submit'

interface Props {
  /** Given when only this account may sign in. */
  email?: string
  /** A link to the OpenID provider. */
  alternative?: ReactNode
  onSignedIn: () => void
}

export function SignInForm({ email, alternative, onSignedIn }: Props): ReactNode {
  const ready = useInBrowser()
  const submission = useSubmit(async (body) => {
    await request('/api/session', { body })
    onSignedIn()
  })
  return (
    <div className="flex flex-col gap-3.5">
      {alternative}
      {alternative && (
        <p className="flex items-center gap-3 text-xs text-faint before:flex-1 before:border-t before:border-line after:flex-1 after:border-t after:border-line">
          or
        </p>
      )}
      <SmallForm submission={submission}>
        <TextField
          label="Email"
          name="email"
          type="email"
          autoComplete="username"
          autoFocus={!email}
          defaultValue={email}
          readOnly={!!email}
          error={submission.errors.email}
        />
        <PasswordField
          label="Password"
          name="password"
          autoComplete="current-password"
          autoFocus={!!email}
          error={submission.errors.password}
        />
        <Button type="submit" variant="primary" className="mt-1" disabled={!ready} busy={submission.busy}>
          Sign in
        </Button>
      </SmallForm>
    </div>
  )
}
