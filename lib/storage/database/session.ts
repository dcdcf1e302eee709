import { StoredRows } from '@/lib/storage/images/stored-rows'
import { createMany, restoreMany } from '@/lib/storage/operations/insert'
import { Links } from '@/lib/storage/operations/links'
import { deleteMany, updateMany } from '@/lib/storage/operations/modify'
import { count, findMany, group } from '@/lib/storage/operations/select'
import { skipSequence } from '@/lib/storage/postgresql/sequence'
import { transactionId } from '@/lib/storage/postgresql/transaction-status'
import { columnNamed, tableNamed, type Scope } from '@/lib/storage/sql/scope'
import type { Session } from './types'

/** Runs a write, which may take several statements, in a transaction. */
type Atomically = <T>(work: (scope: Scope) => Promise<T>) => Promise<T>

export function createSession(scope: Scope, client: unknown, atomically: Atomically): Session {
  const table = (name: string): ReturnType<typeof tableNamed> => tableNamed(scope.schema, name)
  return {
    client,
    storedRows: () => new StoredRows(scope),
    findMany: async (name, query) => findMany(scope, table(name), query),
    count: async (name, where, limit) => count(scope, table(name), where, limit),
    group: async (name, query) => group(scope, table(name), query),
    createMany: (name, rows, select) => atomically((inner) => createMany(inner, table(name), rows, select)),
    restoreMany: (name, rows, select) => atomically((inner) => restoreMany(inner, table(name), rows, select)),
    transactionId: async () =>
      scope.schema.provider === 'postgresql' ? transactionId(scope.connection) : undefined,
    updateMany: (name, where, values, keep) =>
      atomically((inner) => updateMany(inner, table(name), where, values, keep)),
    deleteMany: (name, where) => atomically((inner) => deleteMany(inner, table(name), where)),
    async skipNumbers(name, column, through) {
      // The others count on from the highest number stored.
      if (scope.schema.provider === 'postgresql')
        await skipSequence(scope, table(name), columnNamed(table(name), column), through)
    },
    findLinks: async (name, relation, owners) => new Links(scope, table(name), relation).find(owners),
    countLinks: async (name, relation, owners) => new Links(scope, table(name), relation).count(owners),
    addLinks: (name, relation, pairs) =>
      atomically((inner) => new Links(inner, table(name), relation).add(pairs)),
    removeLinks: (name, relation, pairs) =>
      atomically((inner) => new Links(inner, table(name), relation).remove(pairs)),
  }
}
