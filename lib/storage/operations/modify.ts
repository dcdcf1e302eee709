import type { SqlQuery } from '@prisma/driver-adapter-utils'
import { isPlainObject } from '@/lib/model/schema/filter-logic'
import type { Table } from '@/lib/model/schema/types'
import type { Values } from '@/lib/model/wire/values'
import type { Where } from '@/lib/storage/database/types'
import { StandIns } from '@/lib/storage/prisma/stand-ins'
import { prismaWhere } from '@/lib/storage/prisma/where'
import { batchesOf } from '@/lib/storage/sql/batches'
import type { Queryable } from '@/lib/storage/sql/driver'
import { DbError } from '@/lib/storage/sql/error'
import { findings } from '@/lib/storage/sql/findings'
import { columnNamed, findRelation, keyOf, type Scope } from '@/lib/storage/sql/scope'
import { toQuery } from '@/lib/storage/sql/sql'
import { checkedRow, clockValues, prismaData } from '@/lib/storage/values/row-data'
import { conflictClause } from './conflict-clause'
import { count, findMany } from './select'

/** The scope's connection, with stand-ins resolved on the way to it. */
export function resolving({ connection, dialect }: Scope, standIns: StandIns, onConflict = ''): Queryable {
  const resolve = async (query: SqlQuery): Promise<SqlQuery> =>
    toQuery(
      await standIns.resolve({ ...query, sql: query.sql.replace(/^UPDATE/, `UPDATE${onConflict}`) }),
      dialect.placeholder,
    )
  return {
    queryRaw: async (query) => connection.queryRaw(await resolve(query)),
    executeRaw: async (query) => connection.executeRaw(await resolve(query)),
  }
}

function crossesRelation(table: Table, where: unknown): boolean {
  if (Array.isArray(where)) return where.some((item) => crossesRelation(table, item))
  if (!isPlainObject(where)) return false
  return (
    Object.keys(where).some((name) => findRelation(table, name)) ||
    crossesRelation(table, [where.AND, where.OR, where.NOT])
  )
}

/** MariaDB cannot run the subquery that Prisma writes for a relation filter in an UPDATE or DELETE. */
async function runnableFilters(scope: Scope, table: Table, where: Where): Promise<Where[]> {
  if (scope.schema.provider !== 'mysql' || !crossesRelation(table, where)) return [where]
  const keys = await findMany(scope, table, { select: keyOf(table), where, lock: true })
  return batchesOf(keys, 200).map((batch) => ({ OR: batch }))
}

/** Under `relationMode = "prisma"` it is the client that refuses, not the database. */
function explainEmulated(error: unknown): never {
  if (!(error instanceof Error && 'code' in error && error.code === 'P2014')) throw error
  throw new DbError('foreignKey', findings.stillReferred.message, [], { cause: error })
}

async function modify(
  scope: Scope,
  table: Table,
  filter: Where,
  row?: Values,
  keep: string[] = [],
): Promise<number> {
  let total = 0
  for (const runnable of await runnableFilters(scope, table, filter)) {
    const standIns = new StandIns()
    const where = prismaWhere(scope, standIns, table, runnable)
    if (!where) continue
    const [given] = row ? await prismaData(scope, standIns, table, [row]) : []
    // Setting a column to itself stops both Prisma's `@updatedAt` and MySQL's `ON UPDATE`.
    const kept = keep.map((name) => {
      const column = columnNamed(table, name)
      return [name, standIns.value(column, [scope.dialect.quote(column.dbName)])]
    })
    const data = given && { ...given, ...Object.fromEntries(kept) }
    const result = await scope.prisma
      .run(
        resolving(scope, standIns, data && (await conflictClause(scope, table))),
        table,
        data ? 'updateMany' : 'deleteMany',
        data ? { where, data } : { where },
      )
      .catch(explainEmulated)
    total += isPlainObject(result) ? Number(result.count) : 0
  }
  return total
}

export async function updateMany(
  scope: Scope,
  table: Table,
  where: Where,
  values: Values,
  keep: string[] = [],
): Promise<number> {
  const row = checkedRow(table, values)
  if (!Object.keys(row).length) return count(scope, table, where)
  return modify(
    scope,
    table,
    where,
    { ...clockValues(table, ['updatedAt']), ...row },
    keep.filter((name) => !(name in row)),
  )
}

export function deleteMany(scope: Scope, table: Table, where: Where): Promise<number> {
  return modify(scope, table, where)
}
