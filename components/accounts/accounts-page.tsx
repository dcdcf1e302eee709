import type { ComponentProps, ReactNode } from 'react'
import { AccountsScreen } from './accounts-screen'
import { FirstAccount } from './first-account'

/** With no `list` there are no accounts yet. */
export function AccountsPage({ list }: { list?: ComponentProps<typeof AccountsScreen> }): ReactNode {
  return list ? <AccountsScreen {...list} /> : <FirstAccount />
}
