import { createHash } from 'node:crypto'
import { refusal } from '@/lib/model/wire/refusal'
import type { StoreDb } from '@/lib/storage/store/types'

const minute = 60_000
const window = 15 * minute

/** What was typed as an email may be a password, so it is not kept as it is. */
const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32)

/** One statement counts and reads, so that attempts made at once, on any server, each get a number. */
async function count(db: StoreDb, key: string, most: number): Promise<void> {
  const counted = await db
    .insertInto('attempt')
    .values({ key, count: 1, endsAt: Date.now() + window })
    .onConflict((conflict) =>
      conflict.column('key').doUpdateSet((row) => ({ count: row('attempt.count', '+', 1) })),
    )
    .returningAll()
    .executeTakeFirstOrThrow()
  if (counted.count <= most) return
  const minutes = Math.max(1, Math.ceil((counted.endsAt - Date.now()) / minute))
  const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`
  throw refusal(429, 'throttled', `Too many failed attempts. Try again in ${wait}.`)
}

/** Runs a guess at a password unless there have been too many. It counts as failed unless it gives a result. */
export async function throttled<T>(
  db: StoreDb,
  { email, address }: { email: string; address: string },
  guess: () => Promise<T | undefined>,
): Promise<T | undefined> {
  const [who, from] = [`email ${digest(email)}`, `address ${digest(address)}`]
  const both = `${who} ${from}`
  await db.deleteFrom('attempt').where('endsAt', '<=', Date.now()).execute()
  // In this order, one address cannot use up an account's allowance and so lock its owner out.
  await count(db, both, 10)
  await count(db, from, 100)
  await count(db, who, 50)
  const result = await guess()
  if (result === undefined) return undefined
  await db.deleteFrom('attempt').where('key', '=', both).execute()
  for (const key of [from, who]) {
    await db
      .updateTable('attempt')
      .set((row) => ({ count: row('count', '-', 1) }))
      .where('key', '=', key)
      .execute()
  }
  return result
}

export async function forgetAttempts(db: StoreDb, email: string): Promise<void> {
  await db
    .deleteFrom('attempt')
    .where('key', 'like', `email ${digest(email)}%`)
    .execute()
}
