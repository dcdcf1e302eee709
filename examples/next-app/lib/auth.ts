import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto'
import { promisify } from 'node:util'
import { cookies } from 'next/headers'
import { db } from './db'

export interface Member {
  id: number
  email: string
  name: string
  staffRole: string | null
}

const cookie = 'shop-session'
const derive = promisify<string, string, number, Buffer>(scrypt)
const hashOf = (token: string): string => createHash('sha256').update(token).digest('hex')
const tokenHash = async (): Promise<string> => hashOf((await cookies()).get(cookie)?.value ?? '')

export async function currentMember(): Promise<Member | undefined> {
  const { rows } = await db.query<Member>(
    `SELECT "id", "email", "name", "staffRole" FROM "Session" JOIN "Member" ON "id" = "memberId"
     WHERE "tokenHash" = $1 AND "expiresAt" > now()`,
    [await tokenHash()],
  )
  return rows[0]
}

/** Whether the password was right. */
export async function signIn(email: string, password: string): Promise<boolean> {
  const { rows } = await db.query<{ id: number; passwordHash: string }>(
    'SELECT "id", "passwordHash" FROM "Member" WHERE "email" = $1',
    [email],
  )
  const [salt = '', hash = ''] = rows[0]?.passwordHash.split(':') ?? []
  const [given, wanted] = [await derive(password, salt, 32), Buffer.from(hash, 'hex')]
  if (given.length !== wanted.length || !timingSafeEqual(given, wanted)) return false
  const token = randomBytes(32).toString('hex')
  await db.query(`INSERT INTO "Session" VALUES ($1, $2, now() + interval '1 day')`, [
    hashOf(token),
    rows[0].id,
  ])
  const jar = await cookies()
  jar.set(cookie, token, { httpOnly: true, sameSite: 'lax' })
  return true
}

export async function signOut(): Promise<void> {
  await db.query('DELETE FROM "Session" WHERE "tokenHash" = $1', [await tokenHash()])
  const jar = await cookies()
  jar.delete(cookie)
}
