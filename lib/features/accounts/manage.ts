import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import type { Config } from '@/lib/model/config/types'
import type { Person } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import { baseRoleOf } from '@/lib/records/access/permissions'
import type { Store, StoreDb } from '@/lib/storage/store/types'
import { findAccount } from './list'
import { hashPassword, storeHash } from './passwords'
import { checked, emailRule, nameRule, passwordRule, roleRule } from './rules'
import { forgetAttempts } from './sign-in/throttle'

export interface Manager {
  store: Store
  config: Config
  /** The command may leave no admin, since it can always add one. An admin in a browser may not. */
  keepsAnAdmin: boolean
  /** The manager's own sign-in, which outlives a revocation of their account's others. */
  sessionId?: string
}

/** Changes take turns, or two admins could each demote the other. */
function inTurn<T>(manager: Manager, noAdminLeft: string, change: (db: StoreDb) => Promise<T>): Promise<T> {
  return manager.store.db.transaction().execute(async (db) => {
    await db.updateTable('secret').set({ name: 'signIn' }).where('name', '=', 'signIn').execute()
    const result = await change(db)
    const roles = await db.selectFrom('account').select('role').distinct().execute()
    if (manager.keepsAnAdmin && !roles.some(({ role }) => baseRoleOf(manager.config, role) === 'admin'))
      throw refusal(409, 'lastAdmin', noAdminLeft, ['role'])
    return result
  })
}

const lastAdmin = 'This is the only admin. Make another account an admin first.'

async function accountWithId(db: StoreDb, id: string): Promise<Person> {
  const query = db.selectFrom('account').select(['id', 'email', 'name', 'role']).where('id', '=', id)
  const account = /^[\w-]+$/.test(id) && (await query.executeTakeFirst())
  if (!account) throw refusal(404, 'missing', 'There is no such account. It may have been removed.')
  return account
}

async function revoke(db: StoreDb, userId: string, keptSession = ''): Promise<void> {
  await db.deleteFrom('session').where('userId', '=', userId).where('id', '!=', keptSession).execute()
  await db.deleteFrom('token').where('userId', '=', userId).execute()
}

export async function addAccount(manager: Manager, input: unknown): Promise<Person> {
  const { config } = manager
  const rule = z.strictObject({
    email: emailRule,
    name: nameRule.optional(),
    role: roleRule(config),
    password: config.signIn?.oidc ? passwordRule.optional() : passwordRule,
  })
  const { email, name = email.slice(0, email.indexOf('@')), role, password } = checked(rule, input)
  const hash = password && (await hashPassword(password))
  const user = { id: randomUUID(), email, name, role }
  const now = new Date().toISOString()
  return inTurn(manager, 'The first account must be an admin, to manage the others.', async (db) => {
    if (await findAccount({ db }, email))
      throw refusal(422, 'unique', `${email} has an account already.`, ['email'])
    // Whoever adds an account vouches for its address, which lets the OpenID provider's user claim it.
    const row = { ...user, emailVerified: 1, createdAt: now, updatedAt: now }
    await db.insertInto('account').values(row).execute()
    if (hash) await storeHash(db, user.id, hash)
    await forgetAttempts(db, email)
    return user
  })
}

/** A new password also ends the account's sign-ins and tokens, as whoever knew the old one may hold some. */
export async function updateAccount(manager: Manager, id: string, input: unknown): Promise<Person> {
  const rule = z.strictObject({ name: nameRule, role: roleRule(manager.config), password: passwordRule })
  const { password, ...values } = checked(rule.partial(), input)
  const hash = password && (await hashPassword(password))
  return inTurn(manager, lastAdmin, async (db) => {
    const { email } = await accountWithId(db, id)
    const updatedAt = new Date().toISOString()
    await db
      .updateTable('account')
      .set({ ...values, updatedAt })
      .where('id', '=', id)
      .execute()
    if (hash) {
      await storeHash(db, id, hash)
      await revoke(db, id, manager.sessionId)
      await forgetAttempts(db, email)
    }
    return accountWithId(db, id)
  })
}

export function revokeAccess(manager: Manager, id: string): Promise<void> {
  return inTurn(manager, lastAdmin, async (db) =>
    revoke(db, (await accountWithId(db, id)).id, manager.sessionId),
  )
}

export function removeAccount(manager: Manager, id: string): Promise<void> {
  return inTurn(manager, lastAdmin, async (db) => {
    await accountWithId(db, id)
    await db.deleteFrom('account').where('id', '=', id).execute()
  })
}
