import { createHash, randomBytes, randomUUID } from 'node:crypto'
import { z } from 'zod'
import type { NewToken, Token, Person } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import type { Store } from '@/lib/storage/store/types'
import { checked, nameRule } from './rules'

export const tokenPrefix = 'inlay_'
const mostTokens = 100
/** Noting every use would turn each read into a write. */
const noteUseEvery = 60_000

/** A token is 256 random bits, so a slow hash would add nothing. */
const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex')

export function listTokens({ db }: Store, userId: string): Promise<Token[]> {
  return db
    .selectFrom('token')
    .select(['id', 'name', 'createdAt', 'usedAt'])
    .where('userId', '=', userId)
    .orderBy('createdAt')
    .execute()
}

export async function createToken(store: Store, userId: string, input: unknown): Promise<NewToken> {
  const { name } = checked(z.strictObject({ name: nameRule }), input)
  if ((await listTokens(store, userId)).length >= mostTokens)
    throw refusal(422, 'limit', `An account has at most ${mostTokens} tokens. Revoke one first.`)
  const secret = tokenPrefix + randomBytes(32).toString('hex')
  const token = { id: randomUUID(), name, createdAt: new Date().toISOString(), usedAt: null }
  await store.db
    .insertInto('token')
    .values({ ...token, userId, hash: hashOf(secret) })
    .execute()
  return { ...token, secret }
}

export async function revokeToken(store: Store, userId: string, id: string): Promise<void> {
  if (!(await listTokens(store, userId)).some((token) => token.id === id))
    throw refusal(404, 'missing', 'You have no such token. It may have been revoked.')
  await store.db.deleteFrom('token').where('id', '=', id).execute()
}

export async function tokenOwner({ db }: Store, secret: string): Promise<Person | undefined> {
  const row = await db
    .selectFrom('token')
    .innerJoin('account', 'account.id', 'token.userId')
    .select(['token.id as tokenId', 'usedAt', 'account.id', 'email', 'account.name', 'role'])
    .where('hash', '=', hashOf(secret))
    .executeTakeFirst()
  if (!row) return undefined
  const { tokenId, usedAt, ...user } = row
  if (!usedAt || Date.now() - Date.parse(usedAt) > noteUseEvery)
    await db
      .updateTable('token')
      .set({ usedAt: new Date().toISOString() })
      .where('id', '=', tokenId)
      .execute()
  return user
}
