import { inTime } from '@/lib/model/config/deadline'
import type { Client, SaveScope } from '@/lib/model/config/events'
import type { Context } from '@/lib/records/access/context'
import { watchingClaims } from '@/lib/records/access/missing-claims'
import { translateError } from '@/lib/storage/prisma/translate-error'
import { DbError } from '@/lib/storage/sql/error'
import { checkQuery, guardedClient } from './guarded-client'

/** Thrown by a listener's `reject`. */
class Rejection extends Error {
  constructor(
    message: string,
    readonly field?: string,
  ) {
    super(message)
  }
}

const isClient = (client: unknown): client is Client => typeof client === 'object' && client !== null

/** What all config code gets to work with in one save. */
export function saveScope(context: Context, state: SaveScope['state']): SaveScope {
  const { session } = context
  const { user, missed } = watchingClaims(context.user)
  const client = isClient(session.client) ? session.client : {}
  return {
    user,
    state,
    db: user.hosted ? guardedClient(client, missed) : client,
    tables: {
      findMany(table, query) {
        checkQuery(missed, query)
        return session.findMany(table, query)
      },
      count(table, where, limit) {
        checkQuery(missed, { where })
        return session.count(table, where, limit)
      },
    },
    reject(message, field) {
      throw new Rejection(String(message), field)
    },
  }
}

/** Runs config code, and gives either what it returned or why it turned the save down. */
export async function runRule<T>(
  { inlay }: Context,
  rule: () => T | Promise<T>,
): Promise<{ result: T } | { rejection: Rejection; fatal: boolean }> {
  try {
    return { result: await inTime(inlay.limits, rule()) }
  } catch (thrown) {
    const error = translateError(thrown)
    if (error instanceof Rejection) return { rejection: error, fatal: false }
    const refused =
      error instanceof DbError && ['unique', 'foreignKey', 'notNull', 'rejected'].includes(error.kind)
    // After a failed statement, PostgreSQL takes no more in that transaction.
    if (refused) return { rejection: new Rejection(error.message), fatal: true }
    throw error
  }
}
