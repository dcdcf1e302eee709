import { PrismaPg } from '@prisma/adapter-pg'
import type { SqlDriverAdapter } from '@prisma/driver-adapter-utils'
import pg from 'pg'
import type { Queryable } from '@/lib/storage/sql/driver'
import { withDiagnostics } from '@/lib/storage/sql/failure'

export type Send = (config: pg.QueryConfig) => Promise<pg.QueryResult>

/** The adapter takes only a pool. This one never connects, and serves one statement, so as to keep its error. */
async function throughAdapter<T>(send: Send, work: (adapter: SqlDriverAdapter) => Promise<T>): Promise<T> {
  let reported: pg.DatabaseError | undefined
  const query: Send = (config) =>
    send(config).catch((error: unknown) => {
      if (error instanceof pg.DatabaseError) reported = error
      throw error
    })
  try {
    return await work(await new PrismaPg(Object.assign(new pg.Pool(), { query })).connect())
  } catch (error) {
    throw withDiagnostics(error, reported)
  }
}

/** Leaves the forms of values and errors to Prisma's adapter, and connections and transactions to `send`. */
export function adapted(send: Send): Queryable {
  return {
    queryRaw: (query) => throughAdapter(send, (adapter) => adapter.queryRaw(query)),
    executeRaw: (query) => throughAdapter(send, (adapter) => adapter.executeRaw(query)),
  }
}
