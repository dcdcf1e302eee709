import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import type { Person } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import type { Store, StoreDb } from '@/lib/storage/store/types'
import { checked, passwordRule } from './rules'
import { throttled } from './sign-in/throttle'

/** What better-auth calls a password among an account's ways to sign in. */
const providerId = 'credential'

export async function hashPassword(password: string): Promise<string> {
  return (await import('better-auth/crypto')).hashPassword(password)
}

export async function storedHash(db: StoreDb, userId: string): Promise<string | undefined> {
  const row = await db
    .selectFrom('credential')
    .select('password')
    .where('providerId', '=', providerId)
    .where('accountId', '=', userId)
    .executeTakeFirst()
  return row?.password ?? undefined
}

export async function storeHash(db: StoreDb, userId: string, password: string): Promise<void> {
  const updatedAt = new Date().toISOString()
  await db
    .insertInto('credential')
    .values({
      id: randomUUID(),
      userId,
      providerId,
      accountId: userId,
      password,
      createdAt: updatedAt,
      updatedAt,
    })
    .onConflict((conflict) =>
      conflict.columns(['providerId', 'accountId']).doUpdateSet({ password, updatedAt }),
    )
    .execute()
}

const changeRule = z.strictObject({
  current: z.string('Enter your current password.'),
  password: passwordRule,
})

/** Changes one's own password, and ends every sign-in but the one that asks. */
export async function changePassword(
  { db }: Store,
  { user, sessionId, address }: { user: Person; sessionId: string; address: string },
  input: unknown,
): Promise<void> {
  const { current, password } = checked(changeRule, input)
  const hash = await storedHash(db, user.id)
  if (!hash) throw refusal(409, 'noPassword', 'Your account has no password. An admin can give it one.')
  const { verifyPassword } = await import('better-auth/crypto')
  const guess = async (): Promise<true | undefined> =>
    (await verifyPassword({ hash, password: current })) || undefined
  const wrong = refusal(422, 'credentials', 'This is not your current password.', ['current'])
  if (!(await throttled(db, { email: user.email, address }, guess))) throw wrong
  const replacement = await hashPassword(password)
  await db.transaction().execute(async (transaction) => {
    // An admin's reset that came in between must not be undone by someone who knew the old password.
    const { numUpdatedRows } = await transaction
      .updateTable('credential')
      .set({ password: replacement, updatedAt: new Date().toISOString() })
      .where('userId', '=', user.id)
      .where('password', '=', hash)
      .executeTakeFirst()
    if (numUpdatedRows === 0n) throw wrong
    await transaction
      .deleteFrom('session')
      .where('userId', '=', user.id)
      .where('id', '!=', sessionId)
      .execute()
  })
}
