import type { AsyncLocalStorage } from 'node:async_hooks'
import type { SqlDriverAdapter, SqlDriverAdapterFactory, Transaction } from '@prisma/driver-adapter-utils'
import type { Connections, OpenTransaction } from '@/lib/storage/sql/connection'
import type { Driver, Queryable } from '@/lib/storage/sql/driver'
import { plainQuery } from '@/lib/storage/sql/sql'
import { originalOf } from './translate-error'

type Ending = Pick<OpenTransaction, 'commit' | 'rollback'>

const leftToOwner: Ending = { commit: async () => undefined, rollback: async () => undefined }

function rethrowOriginal(error: unknown): never {
  throw originalOf(error)
}

/**
 * The adapter that the Prisma client is given. While `route` holds a destination, the client's statements
 * and transactions go there. Otherwise they go to the pool, as with the database's own adapter.
 */
export function routedAdapter(
  driver: Driver,
  connections: Connections,
  route: AsyncLocalStorage<Queryable | undefined>,
): SqlDriverAdapterFactory {
  const queryable = (target: () => Queryable): Queryable & Driver['identity'] => ({
    ...driver.identity,
    queryRaw: (query) => target().queryRaw(query).catch(rethrowOriginal),
    executeRaw: (query) => target().executeRaw(query).catch(rethrowOriginal),
  })

  const transaction = (target: Queryable, ending: Ending): Transaction => {
    const savepoint = (verb: string) => async (name: string) => {
      await target.executeRaw(plainQuery(`${verb} ${name}`)).catch(rethrowOriginal)
    }
    return {
      ...queryable(() => target),
      options: { usePhantomQuery: true },
      commit: () => ending.commit().catch(rethrowOriginal),
      rollback: () => ending.rollback(),
      createSavepoint: savepoint('SAVEPOINT'),
      rollbackToSavepoint: savepoint('ROLLBACK TO SAVEPOINT'),
      releaseSavepoint: savepoint('RELEASE SAVEPOINT'),
    }
  }

  const adapter: SqlDriverAdapter = {
    ...queryable(() => route.getStore() ?? connections.pool),
    async startTransaction() {
      const routed = route.getStore()
      if (routed) return transaction(routed, leftToOwner)
      const own = await connections.begin().catch(rethrowOriginal)
      return transaction(own, own)
    },
    executeScript: () => Promise.reject(new Error('Inlay runs no migration scripts.')),
    getConnectionInfo: () => driver.info,
    dispose: async () => undefined,
  }
  return { ...driver.identity, connect: async () => adapter }
}
