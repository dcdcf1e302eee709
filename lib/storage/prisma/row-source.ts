import type { Sort, Where } from '@/lib/model/schema/query'
import type { Table } from '@/lib/model/schema/types'
import { normalisedBoolean } from '@/lib/storage/sql/booleans'
import type { Place } from '@/lib/storage/sql/driver'
import { columnNamed, isDated, relationNamed, tableNamed } from '@/lib/storage/sql/scope'
import { quotedName, type Sql } from '@/lib/storage/sql/sql'
import type { PrismaScope } from './client'
import { StandIns } from './stand-ins'
import { prismaWhere } from './where'

const selectList = new RegExp(`^SELECT (?:${quotedName}|[^"\`])*? (?=FROM )`)
const paging = /(?: LIMIT \?)? OFFSET (?:\?|\$\d+)$/
const sortTerm = `(${quotedName}(?:\\.${quotedName})*) (ASC|DESC)`
const orderClause = new RegExp(` ORDER BY ${sortTerm}(?:, ${sortTerm})*$`)

function prismaSort({ path, descending }: Sort): unknown {
  return path.reduceRight<unknown>((inner, name) => ({ [name]: inner }), descending ? 'desc' : 'asc')
}

function placeOf(scope: PrismaScope, table: Table, [name = '', ...rest]: string[]): Place {
  if (!rest.length) return { table, column: columnNamed(table, name) }
  return placeOf(scope, tableNamed(scope.schema, relationNamed(table, name).target), rest)
}

/** Where dates or Booleans are stored in mixed forms, their order as stored is not the order in which they read. */
async function withDateOrder(
  scope: PrismaScope,
  table: Table,
  sorts: Sort[],
  statement: string,
): Promise<[string, string]> {
  const { dates } = scope.dialect
  const places = dates ? sorts.map(({ path }) => placeOf(scope, table, path)) : []
  const clause = places.some(({ column }) => isDated(column) || column.type === 'boolean')
    ? orderClause.exec(statement)
    : null
  if (!dates || !clause) return [statement, '']
  const terms = [...clause[0].matchAll(new RegExp(sortTerm, 'g'))].map(
    async ([, ref = '', direction], index) => {
      const place = places[index]
      if (place?.column.type === 'boolean') return `${normalisedBoolean(ref)} ${direction}`
      return `${place && isDated(place.column) ? await dates.sortKey(scope, place, ref) : ref} ${direction}`
    },
  )
  return [statement.slice(0, clause.index), ` ORDER BY ${(await Promise.all(terms)).join(', ')}`]
}

/** Compiles a `findMany`, and cuts off its select list and its paging. */
export async function rowSource(
  scope: PrismaScope,
  table: Table,
  filter?: Where,
  sorts: Sort[] = [],
): Promise<Sql | null> {
  const standIns = new StandIns()
  const where = prismaWhere(scope, standIns, table, filter)
  if (!where) return null
  const select = Object.fromEntries(table.columns.slice(0, 1).map(({ name }) => [name, true]))
  const orderBy = sorts.length ? sorts.map(prismaSort) : undefined
  const [query, ...more] = await scope.prisma.compile(table, 'findMany', { select, where, orderBy })
  if (!query || more.length) throw new Error(`The filter on ${table.name} does not fit in one statement.`)
  const bare = query.sql.replace(selectList, '').replace(paging, '')
  const [source, order] = await withDateOrder(scope, table, sorts, bare)
  return [...(await standIns.resolve({ ...query, sql: source })), order]
}
