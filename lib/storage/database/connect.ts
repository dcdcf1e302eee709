import type { Schema } from '@/lib/model/schema/types'
import type { Provider } from '@/lib/model/values/column'
import { transactionStatus } from '@/lib/storage/postgresql/transaction-status'
import { createOrm } from '@/lib/storage/prisma'
import type { GeneratedClient } from '@/lib/storage/prisma/generate'
import { translateError } from '@/lib/storage/prisma/translate-error'
import { Connections } from '@/lib/storage/sql/connection'
import type { Driver, DriverOptions } from '@/lib/storage/sql/driver'
import { DbError } from '@/lib/storage/sql/error'
import type { Scope } from '@/lib/storage/sql/scope'
import { learnStoredForms } from '@/lib/storage/values/forms'
import { dialectFor } from '@/lib/storage/values/schema-dialect'
import { createInspector } from './inspector'
import { createSession } from './session'
import type { Db } from './types'

/** Ample for the largest change, yet a transaction that hangs does let go of its locks. */
const transactionTimeout = 10 * 60_000

/** Loaded on demand, so that a start pays for one database's driver only. */
const drivers: Record<Provider, () => Promise<{ openDriver(options: DriverOptions): Promise<Driver> }>> = {
  sqlite: () => import('@/lib/storage/sqlite/driver'),
  postgresql: () => import('@/lib/storage/postgresql/driver'),
  mysql: () => import('@/lib/storage/mysql/driver'),
}

export interface ConnectOptions {
  schema: Schema
  url: string
  generated: GeneratedClient
  /** The schema was read from the database, so no program goes by Prisma's view of it. */
  introspected?: boolean
  readOnly?: boolean
  querySeconds?: number
}

/** Throws a `DbError` that says why, and never holds the password, if the database cannot be used. */
export async function connect({
  schema,
  url,
  generated,
  introspected = false,
  readOnly = false,
  querySeconds,
}: ConnectOptions): Promise<Db> {
  const { openDriver } = await drivers[schema.provider]()
  const driver = await openDriver({ url, readOnly, querySeconds })
  await learnStoredForms(schema, driver, introspected).catch(async (error: unknown) => {
    await driver.close()
    throw error
  })
  return createDb(schema, generated, driver)
}

export function createDb(schema: Schema, generated: GeneratedClient, driver: Driver): Db {
  const connections = new Connections(driver, schema)
  const orm = createOrm(generated, driver, connections, schema)
  const scope: Scope = {
    schema,
    dialect: dialectFor(schema, driver.dialect),
    orm,
    connection: connections.pool,
  }

  async function atomically<T>(work: (scope: Scope) => Promise<T>): Promise<T> {
    const connection = await connections.begin()
    let timer: NodeJS.Timeout | undefined
    const expiry = new Promise<never>((_, reject) => {
      const expire = (): void =>
        reject(new DbError('unavailable', 'The change took too long, and was rolled back.'))
      timer = setTimeout(expire, transactionTimeout).unref()
    })
    try {
      const result = await Promise.race([work({ ...scope, connection }), expiry])
      await connection.commit()
      return result
    } catch (error) {
      await connection.rollback()
      throw translateError(error)
    } finally {
      clearTimeout(timer)
    }
  }

  return {
    ...createSession(scope, orm.client, atomically),
    provider: schema.provider,
    nullIsLargest: schema.provider === 'postgresql',
    transaction: (work) =>
      atomically((inner) =>
        orm.within(inner.connection, transactionTimeout, (client) =>
          work(createSession(inner, client, async (write) => write(inner))),
        ),
      ),
    transactionStatus: async (id) =>
      schema.provider === 'postgresql' ? transactionStatus(connections.pool, id) : undefined,
    async ping() {
      // On SQLite, only a statement that reads the file shows whether it can be read.
      await connections.pool.probe([
        schema.provider === 'sqlite' ? 'SELECT 1 FROM sqlite_master LIMIT 1' : 'SELECT 1',
      ])
    },
    onStatement(listener) {
      connections.listeners.add(listener)
      return () => void connections.listeners.delete(listener)
    },
    onDrift: (listener) => void connections.driftListeners.add(listener),
    inspector: createInspector(schema, driver, connections.pool),
    async close() {
      await orm.close()
      await driver.close()
    },
  }
}
