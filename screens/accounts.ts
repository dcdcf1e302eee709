import type { AccountsPage } from '@/components/accounts/accounts-page'
import type { ProfileScreen } from '@/components/accounts/profile-screen'
import type { SignInScreen } from '@/components/accounts/sign-in-screen'
import { accountList, hasAccounts } from '@/lib/features/accounts/list'
import { storedHash } from '@/lib/features/accounts/passwords'
import { currentUser } from '@/lib/features/accounts/sign-in/visit'
import { listTokens } from '@/lib/features/accounts/tokens'
import { providerName } from '@/lib/model/config/sign-in'
import { accountsPage, returnPath } from '@/lib/model/wire/accounts'
import { noSuchPage, type LoadFor } from './screen'

export const loadAccounts: LoadFor<typeof AccountsPage> = async ({ inlay: { store, config }, identity }) => {
  const user = identity && currentUser(config, identity)
  if (!user?.admin || user.hosted || identity?.by === 'token') throw noSuchPage()
  const list = user.local
    ? undefined
    : { ...(await accountList(store, config)), provider: providerName(config.signIn) }
  return { title: 'Accounts', props: { list } }
}

export const loadProfile: LoadFor<typeof ProfileScreen> = async ({ inlay: { store }, identity }) => {
  if (identity?.by === 'local') return { movedTo: accountsPage }
  if (identity?.by !== 'session') throw noSuchPage()
  const { id } = identity.user
  return {
    title: 'Your account',
    props: { tokens: await listTokens(store, id), hasPassword: !!(await storedHash(store.db, id)) },
  }
}

export const loadSignIn: LoadFor<typeof SignInScreen> = async ({
  inlay: { model, config, store },
  query,
}) => ({
  title: 'Sign in',
  props: {
    title: model.title,
    next: returnPath(query.get('next')),
    provider: providerName(config.signIn),
    error: query.get('error') ?? undefined,
    hasAccounts: await hasAccounts(store),
  },
})
