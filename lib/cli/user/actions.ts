import { findAccount, hasAccounts, listAccounts } from '@/lib/features/accounts/list'
import { addAccount, removeAccount, updateAccount, type Manager } from '@/lib/features/accounts/manage'
import { checked, emailRule, roleRule } from '@/lib/features/accounts/rules'
import type { Person } from '@/lib/model/wire/accounts'
import { locateAccounts, type ProjectOptions } from '../project/locate'
import { openOwnStore } from '../project/store'
import { accountConfig } from './account-config'
import { readPassword } from './password-input'

export interface AddOptions {
  role: string
  name?: string
  password: boolean
}

/** Runs an action on the project's store, and prints what it says. */
export async function manage(
  options: ProjectOptions,
  action: (manager: Manager) => Promise<string>,
): Promise<void> {
  const layout = await locateAccounts(options)
  const config = await accountConfig(layout, options)
  const store = await openOwnStore(undefined, layout.home)
  console.log(await action({ store, config, keepsAnAdmin: false }).finally(() => store.close()))
}

async function existing({ store }: Manager, email: string): Promise<Person> {
  const account = await findAccount(store, email)
  if (!account) throw new Error(`${store.label} has no account for ${email}. See \`inlay user list\`.`)
  return account
}

export async function add(manager: Manager, typed: string, options: AddOptions): Promise<string> {
  const { store, config } = manager
  if (config.signIn?.user)
    throw new Error(
      'The config has signIn.user, so the app signs people in and an account could never be used.',
    )
  // Checked ahead as well, so that nobody types a password in vain.
  const [email, role] = [checked(emailRule, typed), checked(roleRule(config), options.role)]
  if (await findAccount(store, email)) throw new Error(`${email} has an account already.`)
  if (!options.password && !config.signIn?.oidc)
    throw new Error('An account with no password needs signIn.oidc in the config, or it could never sign in.')
  const first = !(await hasAccounts(store))
  const password = options.password ? await readPassword() : undefined
  await addAccount(manager, { email, role, name: options.name, password })
  return `Added ${email} as ${role} to ${store.label}.${first ? ' Sign-in is now on.' : ''}`
}

export async function remove(manager: Manager, typed: string): Promise<string> {
  const { id, email } = await existing(manager, typed)
  await removeAccount(manager, id)
  const last = ' No account is left. A running server lets nobody in until it is restarted or one is added.'
  return `Removed ${email}.${(await hasAccounts(manager.store)) ? '' : last}`
}

export async function setPassword(manager: Manager, typed: string): Promise<string> {
  const { id, email } = await existing(manager, typed)
  await updateAccount(manager, id, { password: await readPassword() })
  return `Changed the password of ${email}, and revoked its sign-ins and API tokens.`
}

export async function setRole(manager: Manager, typed: string, role: string): Promise<string> {
  const { id, email } = await existing(manager, typed)
  await updateAccount(manager, id, { role })
  return `${email} is now ${role}.`
}

export async function list({ store }: Manager): Promise<string> {
  const accounts = await listAccounts(store)
  if (accounts.length === 0) return `${store.label} has no accounts, so there is no sign-in.`
  const padded = (account: Person, column: 'email' | 'role'): string =>
    account[column].padEnd(Math.max(...accounts.map((other) => other[column].length)))
  return accounts.map((row) => `${padded(row, 'email')}  ${padded(row, 'role')}  ${row.name}`).join('\n')
}
