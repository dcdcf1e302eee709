import type { Config } from '@/lib/model/config/types'
import type { Account, AccountList, Person } from '@/lib/model/wire/accounts'
import { baseRoleOf, roleNames } from '@/lib/records/access/permissions'
import type { Store } from '@/lib/storage/store/types'

export async function hasAccounts({ db }: Pick<Store, 'db'>): Promise<boolean> {
  return !!(await db.selectFrom('account').select('id').limit(1).executeTakeFirst())
}

export function findAccount({ db }: Pick<Store, 'db'>, email: string): Promise<Person | undefined> {
  return db
    .selectFrom('account')
    .select(['id', 'email', 'name', 'role'])
    .where('email', '=', email.trim().toLowerCase())
    .executeTakeFirst()
}

export async function listAccounts({ db }: Store): Promise<Account[]> {
  const rows = await db
    .selectFrom('account')
    .select(['id', 'email', 'name', 'role', 'createdAt'])
    .select(({ selectFrom, fn }) => {
      const count = fn.countAll<number>().as('count')
      return [
        selectFrom('credential')
          .select(count)
          .whereRef('userId', '=', 'account.id')
          .where('password', 'is not', null)
          .as('passwords'),
        selectFrom('session')
          .select(count)
          .whereRef('userId', '=', 'account.id')
          .where('expiresAt', '>', new Date().toISOString())
          .as('sessions'),
        selectFrom('token').select(count).whereRef('userId', '=', 'account.id').as('tokens'),
      ]
    })
    .orderBy('email')
    .execute()
  return rows.map(({ passwords, sessions, tokens, ...account }) => ({
    ...account,
    hasPassword: !!passwords,
    sessions: sessions ?? 0,
    tokens: tokens ?? 0,
  }))
}

export async function accountList(store: Store, config: Config): Promise<AccountList> {
  const roles = roleNames(config).map((name) => ({ name, base: baseRoleOf(config, name) ?? name }))
  return { accounts: await listAccounts(store), roles }
}
