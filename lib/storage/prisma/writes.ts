import type { SqlQuery } from '@prisma/driver-adapter-utils'
import { isPlainObject } from '@/lib/model/schema/filter-logic'
import type { Where } from '@/lib/model/schema/query'
import type { Table } from '@/lib/model/schema/types'
import type { Values } from '@/lib/model/wire/values'
import type { Queryable } from '@/lib/storage/sql/driver'
import { DbError } from '@/lib/storage/sql/error'
import { findings } from '@/lib/storage/sql/findings'
import type { Update } from '@/lib/storage/sql/orm'
import { columnNamed } from '@/lib/storage/sql/scope'
import { toQuery } from '@/lib/storage/sql/sql'
import type { PrismaScope } from './client'
import { prismaData } from './data'
import { StandIns } from './stand-ins'
import { prismaWhere } from './where'

/** The scope's connection, with stand-ins resolved on the way to it. */
function resolving({ connection, dialect }: PrismaScope, standIns: StandIns, onConflict = ''): Queryable {
  const resolve = async (query: SqlQuery): Promise<SqlQuery> => {
    const sql = query.sql.replace(/^UPDATE/, `UPDATE${onConflict}`)
    return toQuery(await standIns.resolve({ ...query, sql }), dialect.placeholder)
  }
  return {
    queryRaw: async (query) => connection.queryRaw(await resolve(query)),
    executeRaw: async (query) => connection.executeRaw(await resolve(query)),
  }
}

/** Under `relationMode = "prisma"` it is the client that refuses, not the database. */
function explainEmulated(error: unknown): never {
  if (!(error instanceof Error && 'code' in error && error.code === 'P2014')) throw error
  throw new DbError('foreignKey', findings.stillReferred.message, [], { cause: error })
}

async function dataOf(
  scope: PrismaScope,
  standIns: StandIns,
  table: Table,
  { row, keep }: Update,
): Promise<object> {
  const [given] = await prismaData(scope, standIns, table, [row])
  // Setting a column to itself stops both Prisma's `@updatedAt` and MySQL's `ON UPDATE`.
  const kept = keep.map((name) => {
    const column = columnNamed(table, name)
    return [name, standIns.value(column, [scope.dialect.quote(column.dbName)])]
  })
  return { ...given, ...Object.fromEntries(kept) }
}

/** Updates the rows, or with no `update` deletes them. */
export async function modify(
  scope: PrismaScope,
  table: Table,
  filter: Where,
  update?: Update,
): Promise<number> {
  const standIns = new StandIns()
  const where = prismaWhere(scope, standIns, table, filter)
  if (!where) return 0
  const args = update ? { where, data: await dataOf(scope, standIns, table, update) } : { where }
  const result = await scope.prisma
    .run(resolving(scope, standIns, update?.onConflict), table, update ? 'updateMany' : 'deleteMany', args)
    .catch(explainEmulated)
  return isPlainObject(result) ? Number(result.count) : 0
}

export async function create(
  scope: PrismaScope,
  table: Table,
  rows: Values[],
  fields: string[],
): Promise<Record<string, unknown>[]> {
  const standIns = new StandIns()
  const select = Object.fromEntries(fields.map((name) => [name, true]))
  const created: Record<string, unknown>[] = []
  for (const data of await prismaData(scope, standIns, table, rows)) {
    const result = await scope.prisma.run(resolving(scope, standIns), table, 'create', { data, select })
    created.push(isPlainObject(result) ? result : {})
  }
  return created
}
