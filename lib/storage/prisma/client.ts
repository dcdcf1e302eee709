import { AsyncLocalStorage } from 'node:async_hooks'
import type { SqlDriverAdapterFactory, SqlQuery } from '@prisma/driver-adapter-utils'
import type { Schema, Table } from '@/lib/model/schema/types'
import type { Connections } from '@/lib/storage/sql/connection'
import type { Driver, Queryable } from '@/lib/storage/sql/driver'
import type { Orm } from '@/lib/storage/sql/orm'
import type { Scope } from '@/lib/storage/sql/scope'
import { routedAdapter } from './adapter'
import type { GeneratedClient } from './generate'
import { translateError } from './translate-error'

type Operation = 'findMany' | 'create' | 'createMany' | 'updateMany' | 'deleteMany'

interface Client {
  $transaction<T>(
    work: (client: unknown) => Promise<T>,
    options: { timeout: number; maxWait: number },
  ): Promise<T>
  $disconnect(): Promise<void>
}

interface Module {
  PrismaClient: new (options: {
    adapter: SqlDriverAdapterFactory
    errorFormat: 'minimal'
    omit: object
  }) => Client
  Prisma: { DbNull: unknown }
}

type Delegates = Record<string, Record<Operation, (args: object) => Promise<unknown>>>

/** The one place that touches the generated client, which has no types for a schema known only at run time. */
export interface Prisma extends Pick<Orm, 'client' | 'within' | 'close'> {
  dbNull: unknown
  /** Runs an operation, sending its statements to `target`. */
  run(target: Queryable, table: Table, operation: Operation, args: object): Promise<unknown>
  /** The statements that an operation would send. */
  compile(table: Table, operation: 'findMany' | 'createMany', args: object): Promise<SqlQuery[]>
}

export interface PrismaScope extends Scope {
  prisma: Prisma
}

const delegateName = (model: string): string => model.charAt(0).toLowerCase() + model.slice(1)

/** The adapters cannot read the types that Prisma lacks, so code in the user's config does not get those columns. */
function omitted({ tables }: Schema): object {
  return Object.fromEntries(
    tables.flatMap(({ name, columns }) => {
      const fields = columns.filter(({ databaseType }) => databaseType).map((column) => [column.name, true])
      return fields.length > 0 ? [[delegateName(name), Object.fromEntries(fields)]] : []
    }),
  )
}

export function createPrisma(
  generated: GeneratedClient,
  driver: Driver,
  connections: Connections,
  schema: Schema,
): Prisma {
  const { PrismaClient, Prisma: namespace } = generated as unknown as Module
  const route = new AsyncLocalStorage<Queryable | undefined>()
  const client = new PrismaClient({
    adapter: routedAdapter(driver, connections, route),
    errorFormat: 'minimal',
    omit: omitted(schema),
  })

  const run: Prisma['run'] = (target, { name }, operation, args) =>
    route.run(target, async () => {
      const delegate = (client as unknown as Delegates)[delegateName(name)]
      if (!delegate) throw new Error(`The Prisma client has no model "${name}".`)
      try {
        return await delegate[operation](args)
      } catch (error) {
        throw translateError(error)
      }
    })

  return {
    client,
    dbNull: namespace.DbNull,
    run,
    async compile(table, operation, args) {
      const queries: SqlQuery[] = []
      const recorder: Queryable = {
        executeRaw: async (query) => queries.push(query),
        async queryRaw(query) {
          queries.push(query)
          return { columnNames: [], columnTypes: [], rows: [] }
        },
      }
      await run(recorder, table, operation, args)
      return queries
    },
    within: (target, timeout, work) =>
      route.run(target, () =>
        client.$transaction((bound) => route.run(undefined, work, bound), { timeout, maxWait: timeout }),
      ),
    close: () => client.$disconnect(),
  }
}
