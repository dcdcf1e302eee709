import pg from 'pg'
import type { Queryable } from '@/lib/storage/sql/driver'
import { adapted } from './adapted'
import { prefacedQuery } from './prefaced-query'

const ignore = (): void => undefined

/** What VACUUM, CREATE INDEX CONCURRENTLY and a procedure that commits say when they share a transaction. */
const needsOwnTransaction = ['25001', '2D000']

export function createPool(config: pg.PoolConfig): pg.Pool {
  // A lost connection fails the query that uses it. Unheard, its event would end the process too.
  return new pg.Pool(config).on('error', ignore).on('connect', (client) => client.on('error', ignore))
}

/**
 * Names the connections for `pg_stat_activity`, if they lead straight to the server. PgBouncer would pass the name on
 * to every client that has none. A pooler makes up the process id that it announces.
 */
export async function nameDirectConnections(pool: pg.Pool, name: string): Promise<void> {
  const client = await pool.connect()
  try {
    const { rowCount } = await client.query(
      "SELECT set_config('application_name', $1, false) WHERE pg_backend_pid() = $2::bigint",
      [name, Reflect.get(client, 'processID')],
    )
    if (rowCount) pool.options.application_name = name
  } finally {
    client.release()
  }
}

/** Gives a connection back to the pool if it works and is in no transaction, and otherwise closes it. */
export async function release(client: pg.PoolClient, afterError: boolean): Promise<void> {
  try {
    // An error arrives before the server has said what state it is in.
    if (afterError) await client.query(';')
    if (client.getTransactionStatus() !== 'I') await client.query('ROLLBACK')
    client.release()
  } catch {
    client.release(true)
  }
}

/** Runs each statement as a transaction of its own, which starts with `settings`. */
export function singleStatements(pool: pg.Pool, settings: string, readOnly: boolean): Queryable {
  return adapted(async (config) => {
    const client = await pool.connect()
    let failed = true
    try {
      const result = await prefacedQuery(client, settings, config).catch((error: unknown) => {
        const alone = error instanceof pg.DatabaseError && needsOwnTransaction.includes(error.code ?? '')
        if (alone && !readOnly) return client.query(config)
        throw error
      })
      failed = false
      return result
    } finally {
      await release(client, failed)
    }
  })
}
