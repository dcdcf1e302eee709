'use client'

import { Plus } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useRouter } from '@/components/navigation/router'
import { PageHeader } from '@/components/shell/page-header'
import { Badge } from '@/components/ui/badge'
import { Button } from '@/components/ui/button'
import { toast } from '@/components/ui/toast'
import type { Account, AccountList } from '@/lib/model/wire/accounts'
import { AccountDialog } from './account-dialog'
import { AccountRow } from './account-row'
import { ConfirmRemoval, type Removal } from './confirm-removal'

export function AccountsScreen({
  accounts,
  roles,
  provider,
}: AccountList & { provider?: string }): ReactNode {
  const router = useRouter()
  const [open, setOpen] = useState<{ account?: Account; removal?: Removal } | null>(null)
  const ending = {
    onClose: () => setOpen(null),
    onDone(message: string): void {
      setOpen(null)
      toast(message)
      router.refresh()
    },
  }
  return (
    <>
      <PageHeader title="Accounts" meta={<Badge>{accounts.length}</Badge>}>
        <Button variant="primary" onClick={() => setOpen({})}>
          <Plus />
          New account
        </Button>
      </PageHeader>
      <div className="max-w-4xl p-4 md:p-6">
        <ul aria-label="Accounts" className="divide-y rounded-lg border shadow-control">
          {accounts.map((account) => (
            <AccountRow
              key={account.id}
              account={account}
              base={roles.find(({ name }) => name === account.role)?.base}
              onEdit={() => setOpen({ account })}
              onRemove={(removal) => setOpen({ removal })}
            />
          ))}
        </ul>
      </div>
      {open?.removal && <ConfirmRemoval removal={open.removal} {...ending} />}
      {open && !open.removal && (
        <AccountDialog account={open.account} roles={roles} provider={provider} {...ending} />
      )}
    </>
  )
}
