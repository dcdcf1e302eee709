import { useId, type ReactNode } from 'react'
import { request } from '@/components/api/request'
import { Button } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import type { Account, AccountList } from '@/lib/model/wire/accounts'
import { TextField } from './labelled'
import { lengthHelp, PasswordField } from './password-field'
import { RoleField } from './role-field'
import { SmallForm } from './small-form'
import { useSubmit } from './use-submit'

interface Props {
  /** Absent for a new one. */
  account?: Account
  roles: AccountList['roles']
  provider?: string
  onDone: (message: string) => void
  onClose: () => void
}

function passwordHelp({ account, provider }: Props): string {
  if (account) return 'Leave empty for no change. A new one revokes all sign-ins and API tokens.'
  return provider
    ? `Leave empty if they sign in with ${provider}.`
    : `${lengthHelp} They can change it later.`
}

export function AccountDialog(props: Props): ReactNode {
  const { account, roles, onDone, onClose } = props
  const id = useId()
  const submission = useSubmit(async (values) => {
    if (!account) {
      await request('/api/accounts', { body: values })
      return onDone('Account added')
    }
    // Only what was edited is sent, so that another admin's change to the rest stands.
    const { name = '', role, password } = values
    const body = { password, ...(name !== account.name && { name }), ...(role !== account.role && { role }) }
    await request(`/api/accounts/${account.id}`, { method: 'PATCH', body })
    onDone('Account saved')
  })
  const { errors, busy } = submission
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" form={id} variant="primary" busy={busy}>
        {account ? 'Save' : 'Add account'}
      </Button>
    </>
  )
  return (
    <Dialog
      open
      persistent
      size="sm"
      title={account?.email ?? 'New account'}
      footer={footer}
      onOpenChange={onClose}
    >
      <SmallForm id={id} submission={submission}>
        {!account && (
          <TextField label="Email" name="email" type="email" autoComplete="off" error={errors.email} />
        )}
        <TextField
          label="Name"
          name="name"
          autoComplete="off"
          placeholder={account ? undefined : 'Optional'}
          defaultValue={account?.name}
          error={errors.name}
        />
        <RoleField roles={roles} initial={account?.role ?? 'viewer'} error={errors.role} />
        <PasswordField
          label={account ? 'New password' : 'Password'}
          name="password"
          autoComplete="new-password"
          help={passwordHelp(props)}
          error={errors.password}
        />
      </SmallForm>
    </Dialog>
  )
}
